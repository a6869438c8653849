import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from qiskit.quantum_info import Operator, Pauli, Statevector, partial_trace, random_statevector

from qlearn import exact

theta, phi = sp.symbols("theta phi", real=True)
QUBIT = sp.Matrix([sp.cos(theta / 2), sp.exp(sp.I * phi) * sp.sin(theta / 2)])
BELL = exact.normalise([1, 0, 0, 1])
LABELS = {"z": "01", "x": "+-", "y": "rl"}


def numbers(matrix):
    return np.array(sp.Matrix(matrix).evalf(), dtype=complex).ravel()


@pytest.mark.parametrize("basis", "zxy")
@pytest.mark.parametrize("qubits", [None, [1], [2, 0]])
def test_probabilities_are_qiskits(qubits, basis):
    state = turned = random_statevector(8, seed=3)
    bras = np.array([Statevector.from_label(label).data.conj() for label in LABELS[basis]])
    for qubit in range(3):
        turned = turned.evolve(Operator(bras), [qubit])
    ours = exact.probabilities(state, qubits, basis)
    np.testing.assert_allclose([float(p) for p in ours], turned.probabilities(qubits), atol=1e-12)


def test_probabilities_are_exact():
    assert exact.probabilities(exact.normalise([1, 2 + sp.I]), basis="y") == [
        sp.Rational(2, 3),
        sp.Rational(1, 3),
    ]
    assert exact.probabilities(QUBIT) == [sp.cos(theta / 2) ** 2, sp.sin(theta / 2) ** 2]


@pytest.mark.parametrize("basis", "zxy")
@pytest.mark.parametrize(("qubit", "outcome"), [(0, 1), (1, 0), (2, 1)])
def test_collapse_is_a_projection_by_qiskit(qubit, outcome, basis):
    state = random_statevector(8, seed=4)
    kept = state.evolve(Operator.from_label(LABELS[basis][outcome]), [qubit]).data
    ours = numbers(exact.collapse(state, qubit, outcome, basis))
    np.testing.assert_allclose(ours, kept / np.linalg.norm(kept), atol=1e-12)


def test_collapse_is_exact():
    assert exact.collapse(BELL, 0, 1, "x") == exact.ket("--")
    assert exact.collapse(BELL, 1, 0, "y") == exact.ket("rl")


@pytest.mark.parametrize("seed", range(4))
def test_the_bloch_vector_holds_qiskits_expectation_values(seed):
    state = random_statevector(2, seed=seed)
    theirs = [state.expectation_value(Pauli(axis)) for axis in "XYZ"]
    np.testing.assert_allclose(numbers(exact.bloch_vector(state)), theirs, atol=1e-12)


def test_the_bloch_vector_of_a_general_state():
    spherical = [sp.sin(theta) * sp.cos(phi), sp.sin(theta) * sp.sin(phi), sp.cos(theta)]
    assert list(exact.bloch_vector(QUBIT)) == spherical


@given(st.lists(st.sampled_from([0, 0, 0, 1, -1, sp.I]), min_size=8, max_size=8).filter(any))
def test_a_product_is_a_state_whose_parts_are_pure(entries):
    state = exact.normalise(entries)
    theirs = Statevector(numbers(state))
    pure = [abs(partial_trace(theirs, [q]).purity() - 1) < 1e-9 for q in range(3)]
    assert [exact.is_product(state, [q]) for q in range(3)] == pure
    assert exact.is_product(state) == all(pure)


def test_groups_symbols_and_slight_entanglement():
    two_pairs = exact.tensor(BELL, BELL)
    assert exact.is_product(two_pairs, [3, 2])
    assert not exact.is_product(two_pairs, [1, 2])
    assert exact.is_product(exact.tensor(QUBIT, exact.ket("r")))
    assert not exact.is_product([sp.cos(theta), 0, 0, sp.sin(theta)])
    assert not exact.is_product(exact.normalise([10**12, 0, 0, 1]))
    assert not exact.is_product(exact.normalise([1e-17, 1.0, 1.0, 0]))


@pytest.mark.parametrize("label", ["1", "10", "l-", "r1+l"])
def test_factors_multiply_back(label):
    state = sp.I * exact.ket(label)
    factors = exact.factorise(state)
    assert [factor.norm() for factor in factors] == [1] * len(label)
    assert exact.tensor(*factors) == state


def test_factors_of_floats_multiply_back():
    a, b, c = (random_statevector(2, seed=seed) for seed in range(3))
    state = a.tensor(b).tensor(c)
    np.testing.assert_allclose(numbers(exact.tensor(*exact.factorise(state))), state.data)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: exact.probabilities([0.5, 0, 0, 0.5]), "not normalised: .* is 0.5"),
        (lambda: exact.probabilities([1, 0, 0]), "this size is 3"),
        (lambda: exact.probabilities(BELL, []), "at least one qubit"),
        (lambda: exact.probabilities(BELL, [-1]), "at least 0, not -1"),
        (lambda: exact.probabilities(BELL, basis="q"), "Unknown basis 'q'"),
        (lambda: exact.probabilities([sp.Add(*sp.symbols("a:40")), 0]), "too large to finish"),
        (lambda: exact.collapse(BELL, 2, 0), "at most 1, not 2"),
        (lambda: exact.collapse(BELL, 0, 2), "The outcome must be at most 1"),
        (lambda: exact.collapse(exact.ket("+"), 0, 1, "x"), "never gives 1 in the X basis"),
        (lambda: exact.bloch_vector(BELL), "2 amplitudes, not 4"),
        (lambda: exact.bloch_vector([1, 1]), "not normalised"),
        (lambda: exact.is_product([1, 0, 0, 1]), "not normalised"),
        (lambda: exact.factorise(exact.tensor(exact.ket("0"), BELL)), "qubit 1 is entangled"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
