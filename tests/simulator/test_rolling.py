"""A long flat circuit gets its blocks back, and does what it did."""

import random

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2
from qiskit.circuit import Gate
from qiskit.circuit.library import CRYGate, RXGate, SGate
from qiskit.quantum_info import Statevector

from qlearn import export, search
from qlearn._circuit import rolled
from qlearn.simulator import Sampler, histories, simulate
from qlearn.simulator._program import Compiler, Repeat
from tests.simulator.test_repeats import FORMULA, assert_same_state, flat


def random_gates(rng, count):
    circuit = QuantumCircuit(4)
    for _ in range(count):
        a, b, c = rng.sample(range(4), 3)
        name, *arguments = rng.choice(
            [("h", a), ("t", a), ("cx", a, b), ("ccx", a, b, c), ("cry", rng.random(), a, b)]
        )
        getattr(circuit, name)(*arguments)
    return list(circuit.data)


def rounds(seed, period=None):
    """Some gates, many copies of a round and part of another, and some more gates."""
    rng = random.Random(seed)
    body = random_gates(rng, period or rng.randint(9, 14))
    middle = body * 64 + body[: rng.randrange(len(body))]
    circuit = QuantumCircuit(4, global_phase=0.3)
    for gate in random_gates(rng, rng.choice([0, 7])) + middle + random_gates(rng, seed % 3):
        circuit.append(gate)
    return circuit


def written_out(circuit):
    """Its gates, with those of each block in the block's place."""
    return [
        gate
        for step in circuit.data
        for gate in ([step] if step.is_standard_gate() else step.operation.definition.data)
    ]


@pytest.mark.parametrize("seed", range(20))
def test_the_blocks_hold_the_very_same_gates(seed):
    circuit = rounds(seed, period=None if seed else 300)
    before = circuit.copy()
    short = rolled(circuit)
    assert len(short) <= 2 * 65 + 9
    assert written_out(short) == list(circuit.data)
    assert circuit == before
    assert_same_state(circuit)


def test_a_change_to_any_one_gate_is_kept():
    original = rounds(1, period=9)
    for place, gate in enumerate(original.data):
        circuit = original.copy()
        if gate.params:
            circuit.data[place] = gate.replace(operation=CRYGate(gate.params[0] + 1e-12))
        elif len(gate.qubits) > 1:
            circuit.data[place] = gate.replace(qubits=gate.qubits[::-1])
        else:
            circuit.data[place] = gate.replace(operation=SGate())
        kept = written_out(rolled(circuit))
        assert kept == list(circuit.data), place
        assert kept != list(original.data)


@pytest.mark.parametrize("in_a_block", [False, True])
def test_gates_that_are_nearly_equal_are_not_taken_for_copies(in_a_block):
    circuit = QuantumCircuit(1)
    for i in range(600):
        gate = RXGate(1 + 5e-11 * (i < 300))  # all equal, to Qiskit
        if in_a_block:
            body = QuantumCircuit(1)
            body.append(gate, [0])
            gate = Gate("turn", 1, [])
            gate.definition = body
        circuit.append(gate, [0])
    np.testing.assert_allclose(
        simulate(circuit).statevector(), Statevector(circuit).data, rtol=0, atol=1e-11
    )


def test_a_circuit_with_no_rounds_is_left_alone():
    circuit = QuantumCircuit(4)
    for gate in random_gates(random.Random(1), 1000):
        circuit.append(gate)
    assert rolled(circuit) is circuit


@pytest.mark.parametrize("cut", [0, 1, 20])
def test_a_long_search_from_openqasm_is_one_round_repeated(cut):
    circuit = qasm2.loads(export.qasm(flat(search.grover_circuit(FORMULA, 60)), 2))
    del circuit.data[len(circuit) - cut :]
    assert len(rolled(circuit)) < 130
    if not cut:
        (repeat,) = (step for step in Compiler(2**30).program(circuit) if isinstance(step, Repeat))
        assert repeat.times == 60
    assert_same_state(circuit)


def test_measurements_and_resets_round_the_rounds_keep_their_meaning():
    unitary = rounds(2)
    circuit = QuantumCircuit(6, 3)
    circuit.x(4)
    circuit.measure(4, 0)
    circuit.compose(unitary, range(4), inplace=True)
    circuit.reset(5)  # still untouched, so the circuit has one final state
    circuit.measure(0, 1)
    assert len(rolled(circuit)) < 150
    chances = Statevector(unitary).probabilities([0])
    np.testing.assert_allclose(simulate(circuit).probabilities([0]), chances, atol=1e-10)
    with circuit.if_test((1, 1)):
        circuit.x(5)
    circuit.measure(5, 2)
    assert {end.bits: end.probability for end in histories(circuit)} == pytest.approx(
        {0b000: chances[0], 0b010: chances[1]}  # the other two measurements are final
    )
    counts = Sampler(seed=1).run([circuit], shots=200).result()[0].data.c.get_counts()
    assert set(counts) == {"001", "111"}
