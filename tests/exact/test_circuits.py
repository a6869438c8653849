import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.circuit import Gate, Parameter, ParameterVector
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, Statevector

from qlearn import exact

GATES = {n: g for n, g in get_standard_gate_name_mapping().items() if isinstance(g, Gate)}


def numeric(matrix):
    return np.array(matrix.evalf().tolist(), complex)


@pytest.mark.parametrize("name", GATES)
def test_every_standard_gate_is_exact_and_symbolic(name):
    circuit = QuantumCircuit(max(1, GATES[name].num_qubits), global_phase=Parameter("g") / 2)
    circuit.append(GATES[name], range(GATES[name].num_qubits)[::-1])
    matrix = exact.matrix(circuit)
    assert not matrix.has(sp.Float)
    values = {p.name: 0.3 + i for i, p in enumerate(circuit.parameters)}
    assert {symbol.name for symbol in matrix.free_symbols} == values.keys()
    found = numeric(matrix.subs({s: values[s.name] for s in matrix.free_symbols}))
    np.testing.assert_allclose(found, Operator(circuit.assign_parameters(values)).data, atol=1e-12)


@settings(max_examples=10)
@given(st.integers(0, 2**32))
def test_random_circuits(seed):
    circuit = random_circuit(3, 2, max_operands=3, seed=seed)
    found = numeric(exact.state(circuit)).ravel()
    np.testing.assert_allclose(found, Statevector(circuit).data, atol=1e-12)


@pytest.mark.parametrize(
    ("angle", "meant"),
    [(np.pi / 7, sp.pi / 7), (np.pi / 2**20, sp.pi / 2**20), (0.3, sp.Rational(3, 10)), (2, 2)],
)
def test_familiar_angles_are_recovered(angle, meant):
    circuit = QuantumCircuit(1)
    circuit.p(angle, 0)
    assert exact.matrix(circuit)[1, 1] == sp.exp(sp.I * meant)


@pytest.mark.parametrize("angle", [np.pi / 2 + 1e-11, 1e-20, 2**0.5])
def test_other_angles_stay_floats(angle):
    circuit = QuantumCircuit(1)
    circuit.ry(angle, 0)
    assert exact.matrix(circuit).has(sp.Float)


def test_a_controlled_global_phase_is_a_z_on_the_control():
    for annotated in (False, True):
        circuit = QuantumCircuit(2)
        block = QuantumCircuit(1, global_phase=np.pi).to_gate()
        circuit.append(block.control(annotated=annotated), [0, 1])
        assert exact.matrix(circuit) == sp.diag(1, -1, 1, -1)


def test_what_is_too_large_is_refused(monkeypatch):
    with pytest.raises(ValueError, match="limited to 8 qubits"):
        exact.matrix(QuantumCircuit(40))
    monkeypatch.setattr("qlearn.exact._circuits.MAX_TERMS", 500)
    circuit = QuantumCircuit(1)
    for angle in ParameterVector("t", 40):
        circuit.ry(angle, 0)
    with pytest.raises(ValueError, match="too long to finish"):
        exact.matrix(circuit)
