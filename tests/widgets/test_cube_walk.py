import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn import sat
from qlearn.widgets._cube_walk import CubeWalk

FORMULA = sat.Formula(4, [(1, 2, 3), (-1, 4), (-2, -2, -3), (-4, 2, 3, -1), (-3, 1), (-2,)])


def test_python_keeps_the_state_valid():
    assert CubeWalk(FORMULA, dropped=[5, 1]).formula.clauses[1] == (-2, -3)
    for bad in ({"start": 16}, {"dropped": [6]}, {"choices": [-1]}, {"choices": [0] * 61}):
        with pytest.raises(TraitError):
            CubeWalk(FORMULA, **bad)
    for formula, message in [
        (sat.parse("a & ~a"), "has none"),
        (sat.Formula(6, []), "1 to 5 variables"),
        (sat.parse("a", form="dnf"), "in DNF"),
    ]:
        with pytest.raises(ValueError, match=message):
            CubeWalk(formula)


def test_the_browser_agrees_with_the_library(show):
    root = show(CubeWalk(FORMULA))
    here, flips = root.locator("[data-value=here]"), root.get_by_role("button", name="Flip")
    for start, choices in [(0, [1, 0, 0, 1, 3, 0]), (6, [1, 0, 2, 0])]:
        root.locator("input[name=start]").fill(str(start))
        path = sat.replay(CubeWalk(FORMULA).formula, start, choices)
        for choice, x in zip(choices, path[1:], strict=True):
            flips.nth(choice).click(force=True)
            expect(here).to_have_text(f"{x:04b}")
    dropped = []
    for i in (5, 1, 0):
        chance = float(CubeWalk(FORMULA, dropped=dropped).probability)
        expect(root.locator("[data-value=success]")).to_have_text(f"{chance:.1%}")
        root.get_by_role("checkbox").nth(i).uncheck()
        dropped.append(i)


def test_random_steps_reach_the_solution_and_stop(show):
    root = show(CubeWalk(sat.parse("(a | b) & ~a"), start=3), width=375)
    step = root.get_by_role("button", name="Random step")
    for _ in range(20):
        step.press("Enter")
    expect(root.locator("[data-value=here]")).to_have_text("10")
    expect(root).to_contain_text("After 1 step the walk")
    root.get_by_role("button", name="Back").click()
    expect(root.locator("[data-state=first]")).to_have_text("¬x₁")
