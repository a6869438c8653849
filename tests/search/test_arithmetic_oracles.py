from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit.quantum_info import Statevector

from qlearn import search
from qlearn.simulator import simulate


def marked(oracle):
    """The candidates whose sign changes. Every ancilla must be back at 0."""
    N = 2 ** (oracle.num_qubits - oracle.num_ancillas)
    amplitudes = simulate(search.grover_circuit(oracle, 0).compose(oracle)).amplitudes()
    assert list(amplitudes) == list(range(N))
    signs = np.array(list(amplitudes.values())) * N**0.5
    np.testing.assert_allclose(signs**2, 1, atol=1e-10)
    return np.flatnonzero(signs.real < 0).tolist()


@pytest.mark.parametrize("design", ["shift-add", "add-subtract", "carry-save"])
def test_143_is_factored_through_a_real_multiplier(design):
    assert search.optimal_iterations(256, 2) == 8
    circuit = search.grover_circuit(search.factoring_oracle(143, 4, design), 8)
    assert [register.name for register in circuit.qregs[:2]] == ["a", "b"]
    chances = simulate(circuit).probabilities(range(8)).reshape(16, 16)
    assert chances[11, 13] == pytest.approx(chances[13, 11])
    assert chances[11, 13] + chances[13, 11] == pytest.approx(0.995620, abs=5e-7)


@pytest.mark.parametrize(("bits", "numbers"), [(1, range(4)), (2, range(16)), (3, [0, 12, 49, 63])])
def test_exactly_the_factor_pairs_are_marked(bits, numbers):
    for number in numbers:
        pairs = product(range(2**bits), repeat=2)
        wanted = [b << bits | a for b, a in pairs if a * b == number]
        assert marked(search.factoring_oracle(number, bits)) == wanted


def test_qiskit_agrees_on_a_small_factoring():
    state = Statevector(search.grover_circuit(search.factoring_oracle(6, 2), 2))
    assert state.probabilities(range(4))[[0b1011, 0b1110]].sum() == pytest.approx(121 / 128)


@settings(max_examples=20)
@given(st.lists(st.integers(0, 9), min_size=1, max_size=5), st.integers(0, 20))
def test_exactly_the_subsets_with_the_sum_are_marked(weights, target):
    sums = [sum(w for i, w in enumerate(weights) if x >> i & 1) for x in range(2 ** len(weights))]
    wanted = [x for x, total in enumerate(sums) if total == target]
    assert marked(search.subset_sum_oracle(weights, target)) == wanted


@pytest.mark.parametrize("design", ["vedral", "cuccaro", "takahashi", "lookahead", "fourier"])
def test_any_adder_will_do_and_no_sum_wraps_round(design):
    assert marked(search.subset_sum_oracle(np.array([3, 3, 2]), 2, design)) == [0b100]


def test_a_subset_sum_is_solved():
    oracle = search.subset_sum_oracle([3, 5, 9, 14, 17, 22, 26, 31], 55)
    chances = simulate(search.grover_circuit(oracle, 12)).probabilities(range(8))
    assert chances[0b01010101] == pytest.approx(np.sin(25 * np.arcsin(1 / 16)) ** 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: search.factoring_oracle(256, 4), "does not fit the 8 bits"),
        (lambda: search.factoring_oracle(-1, 4), "number must be at least 0"),
        (lambda: search.factoring_oracle(6, 0), "bits must be at least 1"),
        (lambda: search.factoring_oracle(6, 999), "bits must be at most 128"),
        (lambda: search.factoring_oracle(6, 2, "long"), "Unknown multiplier design"),
        (lambda: search.subset_sum_oracle([], 0), "number of weights must be at least 1"),
        (lambda: search.subset_sum_oracle([1, -2], 0), "weight must be at least 0"),
        (lambda: search.subset_sum_oracle(5, 5), "weights must be a list"),
        (lambda: search.subset_sum_oracle([2**128], 1), "at most 128"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
