from typing import get_args

import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn.arithmetic import AdderDesign, adder
from qlearn.widgets._adder_costs import AdderCosts


def test_python_keeps_the_state_valid():
    for bad in ({"bits": 0}, {"bits": 33}, {"measure": "speed"}, {"_tables": []}):
        with pytest.raises(TraitError):
            AdderCosts(**bad)


def test_the_browser_shows_what_qiskit_counts(show):
    root = show(AdderCosts())
    for n, in_place, carry in [(1, True, True), (7, False, True), (20, True, False)]:
        root.locator("input[name=bits]").fill(str(n))
        root.locator("input[name=in_place]").set_checked(in_place)
        root.locator("input[name=carry]").set_checked(carry)
        for design in get_args(AdderDesign):
            circuit = adder(n, design, in_place, carry)
            toffolis = "–" if design == "fourier" else circuit.count_ops()["ccx"]
            expected = [circuit.depth(), circuit.num_qubits, toffolis, circuit.size()]
            expect(root.locator(f"[data-value^={design}]")).to_have_text(list(map(str, expected)))

    expect(root.get_by_role("status")).to_contain_text("Lookahead")
    before = root.get_by_role("img").inner_html()
    root.locator("select[name=measure]").select_option("qubits")
    expect(root.get_by_role("status")).to_contain_text("is 40: Takahashi, Fourier.")
    assert root.get_by_role("img").inner_html() != before
