import math

import numpy as np
import pytest
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import Parameter
from qiskit.circuit.random import random_circuit
from qiskit.primitives import BaseSamplerV2, StatevectorSampler
from qiskit.quantum_info import Kraus, Statevector

from qlearn import sat, search
from qlearn.simulator import Sampler, TooLarge, simulate
from qlearn.simulator._gates import Gate
from qlearn.simulator._program import Compiler


def test_thousands_of_qubits_in_two_branches():
    circuit = QuantumCircuit(3000, global_phase=math.pi / 2)
    circuit.h(0)
    circuit.cx(range(2999), range(1, 3000))
    assert simulate(circuit).amplitudes() == pytest.approx(
        {0: 1j / 2**0.5, 2**3000 - 1: 1j / 2**0.5}
    )


def test_a_w_state_rotates_every_qubit_and_stays_small():
    n, circuit = 100, QuantumCircuit(100)
    circuit.x(0)
    for i in range(n - 1):
        circuit.cry(2 * math.acos((n - i) ** -0.5), i, i + 1)
        circuit.cx(i + 1, i)
    assert simulate(circuit).amplitudes() == pytest.approx({1 << i: 0.1 for i in range(n)})


def test_qubits_that_leave_superposition_give_their_room_back():
    circuit = QuantumCircuit(211)
    circuit.h(range(11))
    for qubit in range(11, 211):
        circuit.h(qubit)
        circuit.z(qubit)
        circuit.h(qubit)
    state = simulate(circuit, max_bytes=2**22)
    assert state.num_branches == 2**11
    assert state.sample(3, range(11, 211), seed=0) == {"1" * 200: 3}


@pytest.mark.parametrize("form", ["nested", "flat", "controlled", "renamed"])
def test_the_diffuser_is_recognised_from_its_gates(form):
    block = search.grover_round(sat.random_formula(6, 20, seed=1))
    if form == "flat":
        block = block.decompose(["oracle", "D"])
    circuit = QuantumCircuit(block.num_qubits + 1)
    for _ in range(3):
        if form == "flat":
            circuit.compose(block, inplace=True)
        elif form == "controlled":
            circuit.append(block.to_gate().control(annotated=True), circuit.qubits)
        else:
            gate = block.to_gate()
            gate.name = "h" if form == "renamed" else gate.name
            circuit.append(gate, circuit.qubits[1:])
    assert not any(isinstance(step, Gate) for step in Compiler(2**30).program(circuit))


def test_a_large_state_is_refused_before_it_is_made():
    circuit = QuantumCircuit(60)
    circuit.h(range(60))
    with pytest.raises(TooLarge, match="8,192 branches on 13 qubits"):
        simulate(circuit, max_bytes=2**20)
    copies = QuantumCircuit(2000)
    copies.h(range(12))
    copies.cx(0, range(12, 2000))
    with pytest.raises(TooLarge, match="2000 qubits"):
        simulate(copies, max_bytes=2**20)
    for dense in ("probabilities", "statevector"):
        with pytest.raises(TooLarge, match=r"2\^60"):
            getattr(simulate(QuantumCircuit(60)), dense)()


@pytest.mark.parametrize("fault", ["measure", "reset", "noise", "condition", "nested"])
def test_what_is_not_unitary_points_to_aer(fault):
    circuit = QuantumCircuit(2, 1)
    circuit.h(0)
    if fault in ("measure", "condition"):
        circuit.measure(0, 0)
    if fault == "reset":
        circuit.reset(0)
    if fault == "noise":
        circuit.append(Kraus([np.diag([1, 0]), np.diag([0, 1])]), [0])
    if fault == "nested":
        inner = QuantumCircuit(1, 1)
        inner.measure(0, 0)
        circuit.append(inner, [0], [0])
    if fault == "condition":
        with circuit.if_test((0, 1)):
            circuit.x(1)
    else:
        circuit.h(0)
    with pytest.raises(ValueError, match="Aer"):
        simulate(circuit)


def test_probabilities_are_ordered_as_in_qiskit():
    circuit = random_circuit(5, 5, seed=3)
    state, expected = simulate(circuit), Statevector(circuit)
    for qubits in (None, [3], [4, 0, 2], np.array([1, 0])):
        listed = None if qubits is None else list(map(int, qubits))
        assert state.probabilities(qubits) == pytest.approx(expected.probabilities(listed))
    assert state.probabilities(circuit.qregs[0]) == pytest.approx(expected.probabilities())
    for bad, message in (([5], "at most 4"), ([1, 1], "listed twice")):
        with pytest.raises(ValueError, match=message):
            state.probabilities(bad)


def test_samples_follow_the_probabilities_and_the_seed():
    state = simulate(search.grover_circuit(search.marking_oracle("110"), 1))
    counts = state.sample(100_000, seed=1)
    assert counts == state.sample(100_000, seed=1) != state.sample(100_000, seed=2)
    assert counts["110"] / 100_000 == pytest.approx(25 / 32, abs=0.005)


def test_the_sampler_lays_out_results_as_qiskits_does():
    low, high = ClassicalRegister(3, "low"), ClassicalRegister(9, "high")
    circuit = QuantumCircuit(QuantumRegister(4), low, high)
    circuit.x(3)
    circuit.rx(Parameter("t"), 1)
    circuit.measure([3, 1, 0, 1], [low[0], low[2], high[0], high[8]])
    pubs = [(circuit, [[0], [math.pi]]), (circuit, [math.pi], 3)]
    assert isinstance(Sampler(), BaseSamplerV2)
    ours, theirs = (s.run(pubs, shots=5).result() for s in (Sampler(), StatevectorSampler()))
    for mine, expected in zip(ours, theirs, strict=True):
        assert (mine.data.low, mine.data.high) == (expected.data.low, expected.data.high)


def test_the_sampler_is_seeded_and_needs_a_measurement():
    circuit = QuantumCircuit(3)
    circuit.h(range(3))
    with pytest.raises(ValueError, match="measures nothing"):
        Sampler().run([circuit])
    circuit.measure_all()
    a, b, c = (Sampler(seed=s).run([circuit]).result()[0].data.meas for s in (1, 1, 2))
    assert a == b != c
    assert len(a.get_counts()) == 8


def test_a_parameter_without_a_value_is_named():
    circuit = QuantumCircuit(1)
    circuit.rx(Parameter("tilt"), 0)
    with pytest.raises(ValueError, match="tilt has no value"):
        simulate(circuit)
