import math
import re

import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn import exact
from qlearn.widgets._bloch import BlochSphere


def numbers(text):
    return [float(x) for x in re.findall(r"-?\d+\.\d+", text.replace("−", "-").replace(" ", ""))]


def counts(root):
    return [int(n) for n in re.findall(r"(\d+) gave", root.get_by_role("status").inner_text())]


@pytest.mark.parametrize("bad", [{"theta": 181}, {"phi": 0.5}, {"basis": "w"}, {"shots": 2001}])
def test_bad_settings_are_refused(bad):
    with pytest.raises(TraitError):
        BlochSphere(**bad)


def test_the_browser_agrees_with_the_library(show):
    root = show(BlochSphere(shots=2000))
    for theta, phi, gamma in [(0, 0, 0), (180, 77, 10), (90, 270, 0), (61, 140, 300)]:
        angles = {"theta": theta, "phi": phi, "gamma": gamma}
        for name, value in angles.items():
            root.locator(f"input[name={name}]").fill(str(value))
        a, b = BlochSphere(**angles).amplitudes
        shown = numbers(root.locator(".ql-legend").inner_text())
        assert shown == pytest.approx([a.real, a.imag, b.real, b.imag], abs=0.00051)
        shown = numbers(root.locator("[data-value=point]").inner_text())
        assert shown == pytest.approx(list(map(float, exact.bloch_vector([a, b]))), abs=0.00051)
        for basis in "zxy":
            root.locator("select").select_option(basis)
            p = BlochSphere(**angles, basis=basis).probability
            shown = numbers(root.locator("[data-value=chance]").inner_text())
            assert shown == pytest.approx([100 * p], abs=0.0501)
            zeros, ones = counts(root)
            assert zeros + ones == 2000
            assert abs(zeros - 2000 * p) < 4 * math.sqrt(2000 * abs(p * (1 - p))) + 0.5


def test_shots_pile_up_and_start_afresh(show):
    root = show(BlochSphere(theta=90))
    runs = []
    for _ in range(2):
        root.get_by_role("button", name="Start afresh").click()
        for name in ("One shot", "100 shots", "100 shots"):
            root.get_by_role("button", name=name).click()
        assert sum(counts(root)) == 201
        runs.append(root.locator("svg").last.inner_html())
    assert runs[0] != runs[1]

    root.get_by_role("button", name="Keep measuring").click()
    expect(root.get_by_role("status")).not_to_contain_text("201 shots")
    root.get_by_role("button", name="Pause").click()
    for basis, states in {"z": ("0", "1"), "x": ("+", "−"), "y": ("+i", "−i")}.items():
        root.locator("select").select_option(basis)
        for outcome, state in enumerate(states):
            root.get_by_role("button", name=f"|{state}⟩").click()
            assert counts(root)[1 - outcome] == 0
