"""A right circuit is changed a little. It passes only if Qiskit finds that it acts as before."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.circuit import CircuitInstruction, Gate, library
from qiskit.quantum_info import Statevector

from qlearn import arithmetic, sat, search, verify

seeds = st.integers(0, 2**32)


class Impostor(library.XGate):
    def __array__(self, dtype=None, copy=None):
        return np.diag([1, -1]).astype(complex)


def named_x():
    gate = Gate("x", 1, [])
    gate.definition = QuantumCircuit(1)
    gate.definition.h(0)
    return gate


STRAYS = [library.XGate(), library.ZGate(), library.SGate(), library.HGate(), named_x()]
STRAYS += [library.CZGate(), library.CCXGate(ctrl_state=1), library.SwapGate(), library.CCZGate()]
STRAYS += [library.RYGate(1e-5), library.CPhaseGate(1e-5), library.RCCXGate()]


def changed(circuit, rng):
    """One gate is dropped, rewired, put after the next one, or added."""
    steps, qubits = list(circuit.data), circuit.qubits
    at, how = int(rng.integers(len(steps) - 1)), rng.integers(4)
    gate = steps[at].operation if how == 1 else STRAYS[rng.integers(len(STRAYS))]
    placed = [qubits[q] for q in rng.permutation(len(qubits))[: gate.num_qubits]]
    new = CircuitInstruction(gate, placed)
    first, second = steps[at : at + 2]
    steps[at : at + 2] = [[second], [new, second], [second, first], [new, first, second]][how]
    result = circuit.copy_empty_like()
    for step in steps:
        result.append(step)
    return result


def acts_alike(first, second, inputs, rng):
    """On a random superposition of the inputs, which tells any two maps apart."""
    vector = np.zeros(2**first.num_qubits, complex)
    vector[: 2**inputs] = np.exp(2j * np.pi * rng.random(2**inputs)) / 2 ** (inputs / 2)
    one, other = (Statevector(vector).evolve(circuit).data for circuit in (first, second))
    overlap = np.vdot(one, other)
    return bool(np.linalg.norm(other - one * overlap / (abs(overlap) or 1)) < 1e-10)


def passes(judge):
    try:
        judge()
    except verify.Mismatch:
        return False
    return True


@given(seeds, st.sampled_from(["vedral", "cuccaro", "takahashi", "fourier"]))
def test_a_changed_adder(seed, design):
    rng, right = np.random.default_rng(seed), arithmetic.adder(3, design, carry=False)
    circuit = changed(right, rng)
    alike = acts_alike(right, circuit, 6, rng)
    assert passes(lambda: verify.computes(circuit, lambda a, b: {"b": a + b})) == alike
    assert passes(lambda: verify.same_unitary(circuit, right)) == alike


@given(seeds)
def test_a_changed_wide_adder_is_never_proved(seed):
    rng, right = np.random.default_rng(seed), arithmetic.adder(7, carry=False)
    circuit = changed(right, rng)

    def proved():
        verify.require(verify.computes(circuit, lambda a, b: {"b": a + b}).complete, "sampled")

    assert not passes(proved) or acts_alike(right, circuit, 14, rng)


@settings(max_examples=30)
@given(seeds, st.sampled_from([4, 11]))
def test_a_changed_oracle(seed, n):
    rng, formula = np.random.default_rng(seed), sat.random_formula(n, 2, seed=seed)
    right, marked = search.phase_oracle(formula), sat.solutions(formula)
    circuit = changed(right, rng)
    assert passes(lambda: verify.marks(circuit, marked, n)) == acts_alike(right, circuit, n, rng)


@given(seeds)
def test_a_changed_search(seed):
    rng = np.random.default_rng(seed)
    right = search.grover_circuit(search.marking_oracle("101"), 1).decompose(["G"]).decompose()
    circuit = changed(right, rng)
    assert passes(lambda: verify.same_state(circuit, right)) == acts_alike(right, circuit, 0, rng)
    gap = abs(Statevector(circuit).probabilities() - Statevector(right).probabilities()).max()
    assert passes(lambda: verify.same_distribution(circuit, right)) == (gap < 1e-8)


def test_a_gate_that_is_an_x_to_qiskit_and_a_z_by_its_matrix_passes_for_neither():
    circuit = QuantumCircuit(1)
    circuit.append(Impostor(), [0])
    for judge in (
        lambda: verify.computes(circuit, lambda q: {"q": q ^ 1}),
        lambda: verify.same_unitary(circuit, np.diag([1, -1])),
        lambda: verify.within_budget(circuit, allowed={"x": None}),
        lambda: arithmetic.cost(circuit),
    ):
        with pytest.raises((verify.Mismatch, ValueError), match="a matrix of its own"):
            judge()


def test_a_gate_is_not_what_it_is_called():
    circuit = QuantumCircuit(1)
    circuit.append(named_x(), [0])
    assert not passes(lambda: verify.computes(circuit, lambda q: {"q": q ^ 1}))
    assert not passes(lambda: verify.within_budget(circuit, allowed={"x": None}))
    assert "x" not in arithmetic.cost(circuit).gates
