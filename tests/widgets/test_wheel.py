import numpy as np
import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn.widgets import TwosComplementWheel


def test_python_keeps_the_state_valid():
    wheel = TwosComplementWheel(x=np.int64(29), a=18, bits=5)
    wheel.bits = 3
    assert (wheel.x, wheel.a) == (5, 2)
    for bad in ({"x": 16}, {"a": 16}, {"x": -1}, {"bits": 6}, {"x": 1.5}, {"operation": "add"}):
        with pytest.raises(TraitError):
            TwosComplementWheel(**bad)


def test_the_browser_agrees_with_integer_arithmetic(show):
    root = show(TwosComplementWheel(show_all=True))
    for n, x, a in [(2, 3, 0), (4, 8, 9), (5, 19, 7)]:
        digits = f"{x:0{n}b}"
        results = {
            "subtract": x - a,
            "increment": x + 1,
            "not": -x - 1,
            "negate": -x,
            "rotate": int(digits[1:] + digits[0], 2),
        }
        root.locator("select").select_option("subtract")
        for name, value in (("bits", n), ("x", x), ("a", a)):
            root.locator(f"input[name={name}]").fill(str(value))
        expect(root).to_contain_text(f"The borrow is {int(x < a)}")
        for operation, result in results.items():
            root.locator("select").select_option(operation)
            wanted = f"{result % 2**n:0{n}b}"
            expect(root.locator("[data-value=result]")).to_have_text(wanted)
            assert repr(TwosComplementWheel(bits=n, x=x, a=a, operation=operation)).endswith(wanted)


def test_walking_to_the_number_that_has_no_negative(show):
    root = show(TwosComplementWheel(bits=4, operation="increment"))
    root.locator("[data-place='7'] text").first.click()
    root.get_by_role("button", name="Move x").click()
    root.locator("select").select_option("negate")
    expect(root.locator("[data-value=result]")).to_have_text("1000")
    expect(root).to_contain_text("NOT gives 0111")
    expect(root).to_contain_text("8 does not fit in 4 bits")
