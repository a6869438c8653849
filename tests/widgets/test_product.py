import numpy as np
import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn.arithmetic import cost, multiplier
from qlearn.widgets import ProductExplorer


def test_python_keeps_the_state_valid():
    explorer = ProductExplorer(a=50, b=2, step=6, bits=np.int64(6))
    explorer.bits = 3
    assert (explorer.a, explorer.b, explorer.step) == (7, 2, 3)
    for bad in ({"a": 16}, {"bits": 7}, {"step": 5}, {"design": "booth"}, {"b": 1.5}):
        with pytest.raises(TraitError):
            ProductExplorer(**bad)


def totals(design, n, a, b):
    """What the running total should be after each step."""
    low = [a * (b % 2 ** (i + 1)) for i in range(n)]
    if design == "shift-add":
        return low
    if design == "add-subtract":
        return [total - 2**i * a for i, total in enumerate(low)] + [a * b]
    return [a * b] * ({2: 0, 4: 2, 6: 3}[n] + 3)


def test_every_step_shows_the_right_total(show):
    root = show(ProductExplorer())
    for design in ("shift-add", "add-subtract", "carry-save"):
        root.locator("select").select_option(design)
        for n, a, b in [(2, 3, 2), (4, 13, 10), (6, 63, 37)]:
            for name, value in (("bits", n), ("a", a), ("b", b), ("step", 0)):
                root.locator(f"input[name={name}]").fill(str(value))
            expected = totals(design, n, a, b)
            for step, total in enumerate(expected, 1):
                root.locator("input[name=step]").fill(str(step))
                assert root.locator("[data-value=total]").inner_text() == str(total).replace(
                    "-", "−"
                )
            rows = root.locator("[data-row]").evaluate_all("all => all.map(g => +g.dataset.row)")
            assert list(np.cumsum(rows)) == ([] if design == "carry-save" else expected)
            counted = cost(multiplier(n, design))
            expect(root).to_contain_text(
                f"{counted.toffolis} of {counted.toffolis}. Scratch qubits at 1: 0. "
                f"The whole circuit has {counted.qubits} qubits and depth {counted.depth}."
            )


def test_buttons_step_and_fewer_bits_shrink_the_rest(show):
    root = show(ProductExplorer(bits=5, a=31, b=30, step=4))
    for button, total in (("Next step", "930"), ("Back", "434")):
        root.get_by_role("button", name=button).click()
        expect(root.locator("[data-value=total]")).to_have_text(total)
    root.locator("input[name=bits]").fill("2")
    expect(root).to_contain_text("Total: 9 after step 2 of 2")
