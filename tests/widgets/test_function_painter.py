import re

import pytest
from playwright.sync_api import expect
from qiskit.quantum_info import Statevector
from traitlets import TraitError

from qlearn import logic
from qlearn.search._deutsch_jozsa import deutsch_jozsa_circuit
from qlearn.widgets._function_painter import FunctionPainter


def test_python_keeps_the_state_valid():
    painter = FunctionPainter(outcome=15, table="0110" * 4)
    painter.table = "01"
    assert painter.outcome == 1
    for bad in ({"table": "011"}, {"table": "0120"}, {"table": "0" * 64}, {"outcome": 8}):
        with pytest.raises(TraitError):
            FunctionPainter(**bad)


def test_the_browser_and_python_agree_with_the_circuit(show):
    root = show(FunctionPainter())
    presses = [
        ("Flip all", "constant."),
        ("f(101)", "neither"),
        ("Random balanced", "balanced."),
        ("Add an input", "balanced."),
        ("Add an input", "balanced."),
        ("f(10110)", "neither"),
        ("Clear", "constant."),
        *[("Drop an input", "constant.")] * 4,
        ("f(1)", "balanced."),
    ]
    for button, verdict in presses:
        slider = root.locator("input[name=outcome]")
        slider.fill(slider.get_attribute("max"))
        root.get_by_role("button", name=button).click()
        expect(root.get_by_role("status")).to_contain_text(f"f is {verdict}")
        table = "".join(text[-1] for text in root.locator(".ql-cells :visible").all_inner_texts())
        circuit = deutsch_jozsa_circuit(logic.from_truth_table(table, design="polynomial"))
        expected = Statevector(circuit).data.real[: len(table)]
        text = root.get_by_role("img", name="The amplitudes").get_attribute("aria-label")
        shown = [float(a) for a in re.findall(r"-?\d\.\d+", text.replace("−", "-"))]
        assert shown == pytest.approx(expected, abs=1e-4)
        assert FunctionPainter(table=table).amplitudes == pytest.approx(expected)
