import itertools

import numpy as np
import pytest
import sympy as sp
from qiskit import AncillaRegister, QuantumCircuit
from qiskit.quantum_info import Operator, Statevector

from qlearn import search


def strings(numbers, n):
    return [f"{x:0{n}b}" for x in numbers]


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_the_diffuser_in_both_signs(n):
    expected = 2 / 2**n - np.eye(2**n)
    np.testing.assert_allclose(Operator(search.diffuser(np.int64(n))).data, expected, atol=1e-12)
    np.testing.assert_allclose(Operator(search.negated_diffuser(n)).data, -expected, atol=1e-12)


@pytest.mark.parametrize("n", [1, 2, 3])
def test_the_oracle_marks_exactly_its_strings(n):
    for size in range(3):
        for marked in itertools.combinations_with_replacement(range(2**n), size):
            signs = [-1 if x in marked else 1 for x in range(2**n)]
            oracle = search.marking_oracle(strings(marked, n), n)
            np.testing.assert_allclose(Operator(oracle).data, np.diag(signs), atol=1e-12)


FACTORS_OF_143 = [a << 4 | b for a in range(16) for b in range(16) if a * b == 143]


@pytest.mark.parametrize(
    ("n", "marked", "padding", "expected"),
    [
        (2, [3], False, {k: 1 if k in (1, 4, 7) else 1 / 4 for k in range(9)}),
        (3, [0b011, 0b101], False, {1: 1}),
        (3, [4], False, {1: 25 / 32, 2: 121 / 128, 3: 169 / 512, 6: 0.999786, 11: 0.804925}),
        (2, [1, 2], False, dict.fromkeys(range(5), 1 / 2)),
        (2, [1, 2], True, {1: 1}),
        (3, [3, 4, 5, 6], False, dict.fromkeys(range(3), 1 / 2)),
        (5, range(20), False, {1: 5 / 32}),
        (5, range(20), True, {1: 245 / 256, 2: 0.030518}),
        (8, FACTORS_OF_143, False, {8: 0.995620}),
        (8, range(39), False, {1: 0.870658, 2: 0.823133}),
    ],
)
def test_published_values_from_the_circuit_and_the_formula(n, marked, padding, expected):
    oracle = search.marking_oracle(strings(marked, n))
    for k, chance in expected.items():
        state = Statevector(search.grover_circuit(oracle, k, padding))
        assert state.probabilities()[list(marked)].sum() == pytest.approx(chance, abs=1e-6)
        model = search.success_probability(2 ** (n + padding), len(marked), k)
        assert model == pytest.approx(chance, abs=1e-6)


def test_the_state_has_twice_the_period_of_the_probability():
    start, half, whole = (
        Statevector(search.grover_circuit(search.marking_oracle("11"), k)).data for k in (0, 3, 6)
    )
    np.testing.assert_allclose([-half, whole], [start, start], atol=1e-12)


def test_optimal_iterations_is_the_first_peak():
    for N in (2, 4, 7, 64, 256):
        for M in range(1, N + 1):
            # cos((2k + 1)θ) = 1 - 2P(k) obeys Chebyshev's recurrence, in exact fractions.
            cosine = 1 - sp.Rational(2 * M, N)
            now, after, k = cosine, 4 * cosine**3 - 3 * cosine, 0
            while after < now and 2 * M < N:
                now, after, k = after, 2 * (2 * cosine**2 - 1) * after - now, k + 1
            assert search.optimal_iterations(N, M) == k, (N, M)
    assert search.optimal_iterations(2**20, 1) == 804
    assert search.success_probability(2**20, 1, 804) == pytest.approx(0.99999976, abs=5e-9)


def test_a_readers_oracle_may_hold_barriers():
    oracle = QuantumCircuit(2)
    oracle.cz(0, 1)
    oracle.barrier()
    assert Statevector(search.grover_circuit(oracle, 1)).probabilities()[3] == pytest.approx(1)
    with pytest.raises(ValueError, match="must be reversible, but it holds 'measure'"):
        search.grover_circuit(oracle.measure_all(inplace=False), 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: search.optimal_iterations(8, 0), "no solution"),
        (lambda: search.optimal_iterations(8, 9), "M = 9 solutions among N = 8"),
        (lambda: search.success_probability(8, 1, -1), "iterations must be at least 0"),
        (lambda: search.diffuser(0), "n must be at least 1"),
        (lambda: search.diffuser(2.5), "whole number"),
        (lambda: search.marking_oracle("012"), "0s and 1s"),
        (lambda: search.marking_oracle(["01", "1"]), "'1' has 1 bits; expected 2"),
        (lambda: search.marking_oracle([]), "number of qubits"),
        (lambda: search.grover_circuit("101", 1), "Formula or a phase oracle"),
        (lambda: search.grover_round(QuantumCircuit(AncillaRegister(2))), "no qubit to search"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
