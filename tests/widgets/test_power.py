import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn import verify
from qlearn.arithmetic import cost, power
from qlearn.widgets import PowerExplorer


def test_python_keeps_the_state_valid():
    explorer = PowerExplorer(exponent=200, exponent_bits=8, width=3)
    explorer.exponent_bits = 3
    assert explorer.exponent == 7
    assert explorer._costs["fibonacci"][2]["qubits"] == power(4, 3, 3, "fibonacci").num_qubits
    explorer.width = 2
    assert explorer._costs["fibonacci"][2]["qubits"] == power(4, 3, 2, "fibonacci").num_qubits
    for bad in ({"exponent": 16}, {"base": 16}, {"exponent_bits": 9}, {"width": 17}):
        with pytest.raises(TraitError):
            PowerExplorer(**bad)


def test_the_browser_agrees_with_the_circuits_even_where_they_fail(show):
    root = show(PowerExplorer())
    for m, a, b in [(1, 0, 0), (3, 0, 5), (4, 3, 12), (4, 2, 3), (5, 6, 20), (8, 15, 255)]:
        for name, value in (("exponent_bits", m), ("base", a), ("exponent", b)):
            root.locator(f"input[name={name}]").fill(str(value))
        right, found = (
            int(root.locator(f"[data-value={name}]").inner_text())
            for name in ("power", "fibonacci")
        )
        assert right == pow(a, b, 256)
        verify.computes(
            power(4, m, 8, "fibonacci"),
            lambda a, b, found=found: {"out": found},
            where=lambda a, b, shown=(a, b): (a, b) == shown,
        )
        assert ("which is wrong" in root.inner_text()) == (found != right)

    expect(root.locator("[data-value=Zeckendorf]")).to_have_text("255 = 233 + 21 + 1")
    for design in ("square-multiply", "fibonacci", "carry-save"):
        counted = cost(power(4, 8, 8, design))
        expect(root.locator(f"[data-design={design}] td")).to_have_text(
            [str(counted.qubits), str(counted.depth), str(counted.toffolis)]
        )
    root.locator("input[name=exponent_bits]").fill("3")
    expect(root.locator("[data-value=Binary]")).to_have_text("7 = 4 + 2 + 1")
