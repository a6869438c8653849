from functools import reduce
from itertools import product

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from qiskit.quantum_info import Pauli, Statevector

from qlearn import exact

t = sp.Symbol("t", real=True)
small = arrays(int, array_shapes(min_dims=2, max_dims=2, max_side=3), elements=st.integers(-9, 9))


def numbers(matrix):
    return np.array(matrix.evalf(), dtype=complex)


def test_kets_and_bras_are_qiskits():
    for label in [*map("".join, product("01+-rl", repeat=2)), "1", "l0+1r"]:
        theirs = Statevector.from_label(label).data
        np.testing.assert_allclose(numbers(exact.ket(label))[:, 0], theirs, atol=1e-15)
        np.testing.assert_allclose(numbers(exact.bra(label))[0], theirs.conj(), atol=1e-15)
    assert exact.bra([1, sp.I]).tolist() == [[1, -sp.I]]


@pytest.mark.parametrize("axis", "zxy")
def test_a_basis_holds_the_eigenvectors_of_its_pauli_matrix(axis):
    for eigenvalue, vector in zip((1, -1), map(numbers, exact.basis(axis)), strict=True):
        np.testing.assert_allclose(Pauli(axis.upper()).to_matrix() @ vector, eigenvalue * vector)


@given(st.lists(small, min_size=1, max_size=3))
def test_tensor_is_numpys(factors):
    assert exact.tensor(*factors).tolist() == reduce(np.kron, factors).tolist()


def test_tensor_reaches_the_stated_limits():
    assert exact.tensor(*[exact.gate("h")] * 8)[255, 1] == sp.Rational(-1, 16)
    assert exact.ket("1" * 12)[4095] == 1


@given(st.lists(st.tuples(st.integers(-4, 4), st.integers(-4, 4)), min_size=1, max_size=4))
def test_a_reflection_keeps_its_axis_and_negates_the_rest(parts):
    vector = [1, *(a + b * sp.I for a, b in parts)]
    axis = np.array(vector, dtype=complex)
    across = np.zeros_like(axis)
    across[:2] = -axis[1].conj(), 1
    mirror = exact.reflection(exact.normalise(vector))
    assert not mirror.has(sp.Float)
    np.testing.assert_allclose(numbers(mirror) @ axis, axis, atol=1e-12)
    np.testing.assert_allclose(numbers(mirror) @ across, -across, atol=1e-12)


def test_symbols_and_floats_can_be_unit_vectors():
    assert exact.projector([sp.cos(t), sp.sin(t)])[0, 1] == sp.cos(t) * sp.sin(t)
    assert exact.projector(exact.normalise(sp.symbols("a b"))).shape == (2, 2)
    assert float(exact.projector([0.6, 0.8])[0, 1]) == pytest.approx(0.48)
    assert float(exact.normalise([3e-20, 4e-20])[0]) == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("vector", "text"),
    [
        (exact.ket("10"), "|10⟩"),
        (-exact.ket("l"), "-√2/2 |0⟩ + i√2/2 |1⟩"),
        (exact.bra("r"), "√2/2 ⟨0| - i√2/2 ⟨1|"),
        ([1 + sp.I, -1], "(1 + i) |0⟩ - |1⟩"),
        ([sp.cos(t), -sp.sin(t)], "cos(t) |0⟩ - sin(t) |1⟩"),
        (np.array([1e-17, -1.0, 1 / 3, 0.5 - 0.25j]), "-|01⟩ + 0.3333 |10⟩ + (0.5 - 0.25i) |11⟩"),
        (exact.normalise([1, 2 * sp.I]), "√5/5 |0⟩ + 2i√5/5 |1⟩"),
        ([0, 0], "0"),
    ],
)
def test_dirac_as_text(vector, text):
    assert str(exact.dirac(vector)) == text


def test_dirac_as_latex():
    assert exact.dirac([1, -sp.I / 2]).latex == r"|0\rangle - \frac{i}{2} |1\rangle"
    long = exact.dirac(exact.ket("+" * 6))
    assert long.text.endswith("1/8 |011111⟩ + … (32 more)")
    assert long._repr_latex_().count(r"\\") == 8


def symbolic(name, size):
    return sp.Matrix(size, size, sp.symbols(f"{name}:{size * size}"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: exact.ket(5), "a string such as '01'"),
        (lambda: exact.ket(""), "1 to 12 characters, not 0"),
        (lambda: exact.ket("0" * 50), "1 to 12 characters, not 50"),
        (lambda: exact.ket("02"), "Unknown character '2'"),
        (lambda: exact.ket("+i"), "write r for"),
        (lambda: exact.basis("w"), "Unknown basis 'w'. Choose from: z, x, y"),
        (lambda: exact.bra([[1, 0], [0, 1]]), "Expected a column, not a 2 × 2 matrix"),
        (lambda: exact.tensor(), "at least one factor"),
        (lambda: exact.tensor("01"), "use exact.ket"),
        (lambda: exact.tensor(np.float64(2)), r"shape \(\)"),
        (lambda: exact.tensor([]), r"shape \(0,\)"),
        (lambda: exact.tensor([[1, 2], [3]]), "rows differ in length"),
        (lambda: exact.tensor(["1", "0"]), "Expected a number"),
        (lambda: exact.tensor([1, np.inf]), "not a finite number"),
        (lambda: exact.tensor([exact.gate("x"), exact.gate("x")]), r"shape \(2, 2, 2\)"),
        (lambda: exact.tensor(*[exact.gate("h")] * 40), "too large for exact arithmetic"),
        (lambda: exact.tensor(symbolic("a", 16), symbolic("b", 16)), "too large to finish"),
        (lambda: exact.normalise([0, 0]), "zero vector"),
        (lambda: exact.normalise([0.0, 0.0]), "zero vector"),
        (lambda: exact.normalise([sp.Add(*sp.symbols("a:9")) ** 20, 1]), "too large to finish"),
        (lambda: exact.reflection([1, 1]), "not normalised: its squared length is 2, not 1"),
        (lambda: exact.reflection([0.707, 0.707]), "squared length is 0.99969"),
        (lambda: exact.reflection([1, sp.Rational(1, 10**40)]), "not normalised"),
        (lambda: exact.reflection([sp.cos(t), sp.cos(t)]), "not normalised"),
        (lambda: exact.reflection(exact.ket("0" * 9)), "512 × 512 array is too large"),
        (lambda: exact.dirac([1, 0, 0]), "this size is 3"),
        (lambda: exact.dirac(exact.gate("x")), "Expected a column"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
