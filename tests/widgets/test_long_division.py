import numpy as np
import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn.widgets import LongDivision


def test_python_keeps_the_state_valid():
    division = LongDivision(a=np.int64(200), b=7, steps=8, bits=8)
    division.bits = 4
    assert (division.a, division.b, division.steps) == (15, 7, 4)
    for bad in ({"a": 32}, {"b": 32}, {"b": -1}, {"steps": 6}, {"bits": 9}, {"a": 1.5}):
        with pytest.raises(TraitError):
            LongDivision(**bad)


def test_every_row_agrees_with_integer_arithmetic(show):
    root = show(LongDivision())
    for n, a, b in [(2, 3, 3), (3, 5, 0), (4, 0, 9), (8, 237, 11)]:
        root.get_by_role("button", name="Reset").click()
        for name, value in (("bits", n), ("a", a), ("b", b)):
            root.locator(f"input[name={name}]").fill(str(value))
        q, r = 0, a
        for i in reversed(range(n)):
            expect(root).to_contain_text(f"fit into the window, {r >> i}?")
            root.get_by_role("button", name="Next row").click()
            if r >= b << i:
                q, r = q + 2**i, r - (b << i)
            wanted = f"{a} = {q} × {b} + {r}"
            expect(root.locator("[data-value=invariant]")).to_have_text(wanted)
            assert repr(LongDivision(bits=n, a=a, b=b, steps=n - i)).endswith(wanted)
        expect(root).to_contain_text(f"Toffolis so far: {3 * n**2 - n}.")


def test_a_finished_division_stays_finished_when_the_size_changes(show):
    root = show(LongDivision(bits=5, a=23, b=3, steps=5))
    for n, wanted in ((7, "23 = 7 × 3 + 2"), (3, "7 = 2 × 3 + 1")):
        root.locator("input[name=bits]").fill(str(n))
        expect(root.locator("[data-value=invariant]")).to_have_text(wanted)
