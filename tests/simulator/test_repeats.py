"""Repeated gates, Toffoli networks and qubits set aside: quicker, and the same state."""

import random
from itertools import pairwise

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2
from qiskit.quantum_info import Statevector

from qlearn import export, sat, search
from qlearn._circuit import block_steps, flatten, runs
from qlearn.simulator import TooLarge, _aside, simulate
from qlearn.simulator._gates import Gate
from qlearn.simulator._program import Compiler, Repeat

FORMULA = sat.parse("(a | b | ~c) & (~a | c | d) & (b | ~d) & (~b | ~c)")


def flat(circuit):
    result = QuantumCircuit(circuit.num_qubits)
    for primitive in (step.resolved() for step in flatten(circuit)):
        gate, controls = primitive.gate, dict(primitive.controls)
        if controls:
            state = sum(value << i for i, value in enumerate(controls.values()))
            gate = gate.control(len(controls), ctrl_state=state, annotated=False)
        result.append(gate, [*controls, *primitive.targets])
    return result


def assert_same_state(circuit):
    np.testing.assert_allclose(
        simulate(circuit).statevector(), Statevector(circuit).data, atol=1e-10
    )


@pytest.mark.parametrize("seed", range(60))
def test_a_run_is_a_true_repetition_and_a_long_one_is_found(seed):
    rng = random.Random(seed)
    body = rng.choices("abc", k=rng.randint(1, 30))
    items = rng.choices("abc", k=rng.randint(0, 20)) + body * 60 + rng.choices("abc", k=9)
    found = list(runs(items))
    for start, stop, period in found:
        assert items[start : stop - period] == items[start + period : stop]
    assert all(a.stop <= b.start for a, b in pairwise(found))
    assert max(stop - start for start, stop, _ in found) >= 60 * len(body)


@pytest.mark.parametrize("version", [None, 2])
def test_a_flat_search_is_one_round_repeated(version):
    circuit = flat(search.grover_circuit(FORMULA, 9))
    if version:
        circuit = qasm2.loads(export.qasm(circuit, version))
    (repeat,) = (step for step in Compiler(2**30).program(circuit) if isinstance(step, Repeat))
    assert repeat.times == 9
    assert not any(isinstance(step, Gate) for step in repeat.steps)
    assert_same_state(circuit)


@pytest.mark.parametrize("seed", range(12))
def test_one_changed_gate_among_the_rounds_is_applied(seed):
    rng = random.Random(seed)
    circuit = qasm2.loads(export.qasm(flat(search.grover_circuit(FORMULA, 7)), 2))
    place = rng.randrange(len(circuit))
    step = circuit.data[place]
    if seed % 2:
        del circuit.data[place]
    else:
        circuit.data[place] = step.replace(qubits=rng.sample(circuit.qubits, len(step.qubits)))
    assert_same_state(circuit)


@pytest.mark.parametrize("seed", range(40))
def test_a_network_between_hadamards_keeps_its_meaning(seed):
    rng = random.Random(seed)
    circuit = QuantumCircuit(5)
    for qubit in range(5):
        circuit.ry(rng.random() * 3, qubit)
    circuit.h(0)
    for a, b, c in [(1, 4, 0), (2, 3, 4)] * 2:
        if rng.random() < 0.9:
            circuit.ccx(a, b, c, ctrl_state=rng.choice([3, 3, 3, 3, 1]))
        if rng.random() < 0.1:
            circuit.x(rng.randrange(5))
    circuit.h(0)
    assert_same_state(circuit)


def reflections(rng):
    """A block on four qubits, the first a control, that compiles to no mixing gate."""
    block = QuantumCircuit(4)
    for qubit in range(1, 4):
        block.cp(rng.choice([0, 0, 0, rng.random()]), 0, qubit)
    block.mcp(rng.choice([np.pi, 1.0]), [0, 1, 2], 3)
    block.h([1, 2, 3])
    block.mcp(np.pi, [0, 1, 2], 3)
    block.h([1, 2, 3])
    return block.to_gate()


@pytest.mark.parametrize("seed", range(40))
def test_qubits_set_aside_come_back_whatever_follows(seed):
    rng = random.Random(seed)
    circuit, block = QuantumCircuit(8), reflections(rng)
    circuit.h([5, 6, 7])
    for control in rng.choices(range(5), k=6):
        rng.choice([circuit.h, circuit.h, circuit.h, circuit.x, circuit.sx])(control)
        for _ in range(rng.choice([1, 4, 5])):
            circuit.append(block, [control, 5, 6, 7])
        if rng.random() < 0.4:
            rng.choice([circuit.cx, circuit.ch, circuit.swap])(*rng.sample(range(8), 2))
    assert_same_state(circuit)


def test_a_count_runs_its_rounds_on_a_few_branches(monkeypatch):
    sizes = []
    take = _aside.Aside._take

    def noted(self, aside, active):
        sizes.append(active.terms.size)
        take(self, aside, active)

    monkeypatch.setattr(_aside.Aside, "_take", noted)
    chances = simulate(search.counting_circuit(FORMULA, 10)).probabilities(range(10))
    model = search.counting_distribution(16, sat.count(FORMULA), 10)
    np.testing.assert_allclose(chances, model, atol=1e-12)
    assert max(sizes[:7]) <= 2 * 2 * 16  # two terms, the control, and the assignments
    assert sizes[-1] == 16 * 2**10


def test_the_whole_state_is_refused_before_it_is_multiplied_out():
    circuit = search.counting_circuit(sat.random_formula(9, 30, seed=1), 9)
    with pytest.raises(TooLarge, match="262,144 branches"):
        simulate(circuit, max_bytes=2**23)


@pytest.mark.parametrize("size", [1000, 2048, 3000])
def test_rounding_error_never_spoils_a_basis(monkeypatch, size):
    """With no allowance, what rounding leaves is taken for a direction of its own."""
    monkeypatch.setattr(_aside, "_ROUNDING", 3e-17)
    table = np.kron(np.eye(2), np.full(size, (2 * size) ** -0.5 + 0j))
    if found := _aside._basis(table):
        weights, basis = found
        np.testing.assert_allclose(weights @ basis, table, atol=1e-14)
        np.testing.assert_allclose(basis @ basis.conj().T, np.eye(len(basis)), atol=1e-9)
    monkeypatch.undo()
    assert len(_aside._basis(table)[1]) == 2


@pytest.mark.parametrize("spare", [1, 2, 4])
def test_a_network_may_begin_on_a_borrowed_qubit(spare):
    """With few qubits to borrow, OpenQASM 2 gets two networks that take turns."""
    circuit = QuantumCircuit(7 + spare)
    circuit.h(range(6))
    circuit.ry(1, range(7, 7 + spare))
    circuit.x([*range(6), *range(7, 7 + spare)])
    for _ in range(5):
        circuit.h(6)
        circuit.mcx(list(range(6)), 6)
        circuit.h(6)
        circuit.cx(0, 6)
    circuit = qasm2.loads(export.qasm(circuit, 2))
    program = Compiler(2**30).program(circuit)
    assert sum(isinstance(step, Gate) for step in program) == 6 + spare
    assert_same_state(circuit)


@pytest.mark.parametrize(("angle", "times"), [(0, 7), (0, 40), (0.3, 40)])
def test_the_global_phase_of_a_round_is_applied_once_for_all_rounds(angle, times):
    """Inside the round it would cost a pass over every amplitude, and not only the marked ones."""
    one = search.grover_round(FORMULA)
    one.global_phase += angle
    circuit, block = QuantumCircuit(one.num_qubits), one.to_gate()
    circuit.h(range(4))
    for _ in range(times):
        circuit.append(block, circuit.qubits)
    (repeat,) = (step for step in Compiler(2**30).program(circuit) if isinstance(step, Repeat))
    assert all(gate.qubits for step in repeat.steps for gate in getattr(step, "gates", ()))
    assert_same_state(circuit)


def test_a_block_from_openqasm_is_opened_like_any_other():
    circuit = qasm2.loads(export.qasm(search.grover_circuit(FORMULA, 5), 2))
    steps = block_steps(circuit.data[-1].operation)
    assert len({id(step) for step in steps}) < len(steps) / 2  # so each is worked out once
    assert_same_state(circuit)
