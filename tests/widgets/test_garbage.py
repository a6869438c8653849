import re

import pytest
from playwright.sync_api import expect
from qiskit import AncillaRegister, QuantumCircuit, QuantumRegister
from qiskit.quantum_info import Statevector

from qlearn.widgets._garbage import GarbageExplorer


def computation(inputs=3):
    circuit = QuantumCircuit(QuantumRegister(inputs, "x"), AncillaRegister(2, "work"))
    circuit.ccx(0, 1, inputs)
    circuit.cx(inputs, 2)  # an input changes too
    circuit.ccx(2, inputs, inputs + 1)
    return circuit


def chances(compute, undone):
    inputs = range(compute.num_qubits - compute.num_ancillas)
    circuit = compute.copy_empty_like()
    circuit.h(inputs)
    for gate in [*compute, *(compute[i] for i in sorted(undone, reverse=True))]:
        circuit.append(gate)
    circuit.h(inputs)
    return Statevector(circuit).probabilities(list(inputs))


def test_bad_settings_are_refused():
    for arguments, message in [
        ((computation(), [3]), "undone gate must be at most 2"),
        ((computation(), [0.5]), "must be a whole number"),
        ((computation(5),), "inputs must be at most 4"),
        ((QuantumCircuit(3),), "then an AncillaRegister"),
        ((computation().reverse_bits(),), "its inputs first"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            GarbageExplorer(*arguments)


def test_the_browser_and_python_agree_with_qiskit(show):
    root = show(GarbageExplorer({"three": computation(), "four": computation(4)}))

    def shown():
        text = root.get_by_role("img", name="The chances").get_attribute("aria-label")
        return [float(p) / 100 for p in re.findall(r"([\d.]+)%", text)]

    undone = {0, 1, 2}
    for gate in (0, 1, 0, 2, 0, 1, 0, 2):  # visits all eight choices
        root.get_by_label(f"Undo gate {gate + 1}").click()
        undone ^= {gate}
        expected = chances(computation(), undone)
        assert shown() == pytest.approx(expected, abs=6e-5)
        assert GarbageExplorer(computation(), undone).probabilities == pytest.approx(expected)

    root.locator("select").select_option("four")
    expect(root.locator("[data-value=zeros]")).to_have_text("100.0%")
    root.get_by_role("button", name="Switch uncomputation off").click()
    assert shown() == pytest.approx(chances(computation(4), []), abs=6e-5)
    expect(root.locator(".ql-group")).to_have_count(3)
