"""A standard gate is what the circuit stored, whatever became of the object that was appended."""

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit.library import CRXGate, RXGate, XGate

from qlearn import verify
from qlearn.simulator import simulate


@pytest.mark.parametrize("length", [3, 600])
def test_a_gate_changed_afterwards_keeps_its_angle(length):
    circuit, gates = QuantumCircuit(1), [RXGate(0.001) for _ in range(length)]
    for gate in gates:
        circuit.append(gate, [0])
    gates[0].params[0] = 1.0
    assert simulate(circuit).probabilities([0])[1] == pytest.approx(np.sin(length / 2000) ** 2)
    assert gates[0].params == [1.0]


def test_one_object_appended_with_one_angle_after_another():
    circuit, gate = QuantumCircuit(2), CRXGate(0)
    for angle in (0.1, 0.2, 0.7):
        gate.params = [angle]
        circuit.append(gate, [0, 1])
    right, wrong = QuantumCircuit(2), QuantumCircuit(2)
    right.crx(1.0, 0, 1)
    wrong.crx(2.1, 0, 1)
    verify.same_unitary(circuit, right)
    with pytest.raises(AssertionError):
        verify.same_unitary(circuit, wrong)


class Renamed(XGate):
    pass


class Idle(XGate):
    def __array__(self, dtype=None, copy=None):
        return np.eye(2, dtype=complex)


@pytest.mark.parametrize("length", [1, 601])
def test_a_subclass_of_a_standard_gate_is_refused_only_if_its_matrix_differs(length):
    def flips(first):
        circuit = QuantumCircuit(1)
        circuit.append(first, [0])
        for _ in range(length - 1):
            circuit.x(0)
        return circuit

    assert simulate(flips(Renamed())).probabilities([0])[1] == 1
    with pytest.raises(ValueError, match="Idle has a matrix of its own, but Qiskit runs it as"):
        simulate(flips(Idle()))
