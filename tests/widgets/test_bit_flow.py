import pytest
from playwright.sync_api import expect
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector
from traitlets import TraitError

from qlearn import logic
from qlearn.widgets._bit_flow import BitFlow


def mixed():
    circuit = QuantumCircuit(3)
    circuit.cx(0, 1, ctrl_state=0)
    circuit.cswap(1, 0, 2)
    circuit.ccx(0, 2, 1)
    return circuit


def test_python_keeps_the_state_valid():
    flow = BitFlow({"mixed": mixed(), "chain": logic.multi_controlled_x(3)}, step=1)
    flow.shown = "chain"
    flow.start = 0b10111
    assert (flow.step, flow.state) == (3, 0b00111)
    for name, bad in (("start", 0b01000), ("start", 32), ("step", 4), ("shown", "other")):
        with pytest.raises(TraitError):
            setattr(flow, name, bad)
    flow.shown = "mixed"
    assert flow.start == 0b111


def test_unsuitable_circuits_are_refused():
    hadamard = QuantumCircuit(1)
    hadamard.h(0)
    for circuits, message in [
        (hadamard, "The gate h does not act on plain bits"),
        (QuantumCircuit(13), "at most 12"),
        (mixed().repeat(70), "gates must be at most 200"),
        ({}, "at least one circuit"),
        ([mixed()], "not a list"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            BitFlow(circuits)


def test_the_browser_and_python_agree_with_qiskit(show):
    circuit = mixed()
    root = show(BitFlow({"mixed": circuit, "chain": logic.multi_controlled_x(3)}))
    start = 0
    for qubit in (0, 1, 0, 2, 0, 1, 0, 2):  # visits all eight inputs
        root.get_by_role("button", name=f"q{qubit} =").click()
        start ^= 1 << qubit
        state = Statevector.from_int(start, 8)
        for step, gate in enumerate(circuit, 1):
            state = state.evolve(gate.operation, [circuit.find_bit(q).index for q in gate.qubits])
            end = int(state.probabilities().argmax())
            root.locator("input[name=step]").fill(str(step))
            assert root.locator("[data-value=state]").inner_text() == f"|{end:03b}⟩"
            assert BitFlow(circuit, start, step).state == end
        expect(root.locator("[aria-current]")).to_have_text(f"{start:03b} → {end:03b}")

    root.locator("select").select_option("chain")
    expect(root.get_by_role("button")).to_have_text(["x0 = 0", "x1 = 0", "x2 = 0", "out = 0"])
    for name in ("x0 =", "x1 ="):
        root.get_by_role("button", name=name).press("Enter")
    expect(root).to_contain_text("Every ancilla is at 0")
    root.locator("input[name=step]").fill("2")
    expect(root).to_contain_text("Gate 2 did nothing, because x2 was 0. Ancillas at 1: ancilla.")
