import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn.widgets._carry_tree import CarryTree


def test_python_keeps_the_state_valid():
    tree = CarryTree(bits=16, a=40_000, b=2, rounds=7)
    tree.bits = 4
    assert (tree.a, tree.b, tree.rounds) == (15, 2, 3)
    for bad in ({"a": 256}, {"rounds": 6}, {"bits": 17}, {"bits": 1}, {"b": 0.5}, {"_trees": []}):
        with pytest.raises(TraitError):
            CarryTree(**bad)


def test_every_digit_shown_is_right_and_the_last_round_shows_all(show):
    root = show(CarryTree())
    shown = root.locator("[data-value=sum]")
    for n, a, b in [(8, 45, 89), (16, 65_535, 1), (13, 5_000, 3_191), (7, 85, 107), (2, 3, 3)]:
        for name, value in (("bits", n), ("a", a), ("b", b)):
            root.locator(f"input[name={name}]").fill(str(value))
        total = f"{a + b:0{n + 1}b}"
        slider = root.locator("input[name=rounds]")
        for rounds in range(int(slider.get_attribute("max")) + 1):
            slider.fill(str(rounds))
            digits = shown.inner_text()
            assert all(d in ("?", t) for d, t in zip(digits, total, strict=True))
            known = [str(i) for i in range(1, n + 1) if digits[n - i] != "?"]
            assert f"into {', '.join(known)} " in repr(CarryTree(bits=n, rounds=rounds))
        assert digits == total

    root.get_by_role("button", name="Start again").click()
    root.get_by_role("button", name="Longest carry").click()
    expect(shown).to_have_text("?00")
    root.get_by_role("button", name="Next round").click()
    expect(shown).to_have_text("100")
