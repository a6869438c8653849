import pytest
from qiskit import QuantumCircuit
from qiskit.circuit import Gate
from qiskit.circuit.library import RCCXGate

from qlearn.arithmetic import Cost, adder, cost


def made(qubits, build):
    circuit = QuantumCircuit(qubits)
    build(circuit)
    return circuit


@pytest.mark.parametrize("design", ["lookahead", "fourier"])
def test_a_block_costs_what_qiskit_counts_in_its_gates(design):
    plain = adder(6, design)
    boxed = plain.copy_empty_like()
    boxed.append(plain.to_gate(), boxed.qubits)
    boxed.measure_all()
    expected = Cost(plain.num_qubits, plain.num_ancillas, dict(plain.count_ops()), plain.depth())
    assert cost(boxed) == cost(plain) == expected


@pytest.mark.parametrize("k", [3, 4, 9])
def test_a_wide_x_is_a_ladder_of_toffolis(k):
    circuit = made(k + 1, lambda c: c.mcx(list(range(k)), k))
    assert cost(circuit) == Cost(2 * k - 1, k - 2, {"ccx": 2 * k - 3}, 2 * k - 3)
    assert cost(circuit.compose(circuit)).ancillas == k - 2


@pytest.mark.parametrize(
    ("build", "gates", "ancillas", "depth"),
    [
        (lambda c: None, {}, 0, 0),
        (lambda c: c.swap(0, 1), {"cx": 3}, 0, 3),
        (lambda c: c.cswap(0, 1, 2), {"cx": 2, "ccx": 1}, 0, 3),
        (lambda c: c.ccx(0, 1, 2, ctrl_state=0), {"x": 4, "ccx": 1}, 0, 3),
        (lambda c: c.ccz(0, 1, 2), {"h": 2, "ccx": 1}, 0, 3),
        (lambda c: c.cz(0, 1), {"cz": 1}, 0, 1),
        (lambda c: c.mcp(0.3, [0, 1], 2), {"ccx": 2, "cp": 1}, 1, 3),
        (lambda c: c.rzz(0.3, 0, 1), {"cx": 2, "rz": 1}, 0, 3),
        (lambda c: (c.x(0), c.barrier(), c.x(1)), {"x": 2}, 0, 1),
    ],
)
def test_each_gate_is_decomposed(build, gates, ancillas, depth):
    assert cost(made(3, build)) == Cost(3 + ancillas, ancillas, gates, depth)


def test_an_inverted_gate_is_counted_under_its_own_name():
    block = made(1, lambda c: c.t(0)).to_gate().inverse(annotated=True)
    assert cost(made(1, lambda c: c.append(block, [0]))).gates == {"tdg": 1}
    gate = RCCXGate().inverse(annotated=True)
    assert cost(made(3, lambda c: c.append(gate, [0, 1, 2]))).gates["cx"] == 3


def test_a_global_phase_costs_a_gate_only_under_a_control():
    phase = QuantumCircuit(1, global_phase=1.0)
    assert cost(phase).gates == {}
    controlled = phase.to_gate().control(annotated=True)
    assert cost(made(2, lambda c: c.append(controlled, [0, 1]))).gates == {"p": 1}


def test_a_name_hides_nothing():
    block = made(2, lambda c: (c.cx(0, 1), c.cx(1, 0)))
    block.name = "cx"
    assert cost(made(2, lambda c: c.append(block.to_gate(), [0, 1]))).gates == {"cx": 2}


def test_what_has_no_cost_is_refused():
    with pytest.raises(TypeError, match="Expected a QuantumCircuit"):
        cost("adder")
    with pytest.raises(ValueError, match="'mystery' is not a unitary gate with a definition"):
        cost(made(2, lambda c: c.append(Gate("mystery", 2, []), [0, 1])))
