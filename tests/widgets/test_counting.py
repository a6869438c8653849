import numpy as np
import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn import search
from qlearn.widgets._counting import CountingExplorer


def test_python_keeps_the_state_valid():
    explorer = CountingExplorer(qubits=np.int64(5), solutions=20)
    explorer.qubits = 2
    assert explorer.solutions == 4
    for bad in ({"solutions": 33}, {"precision": 0}, {"precision": 13}, {"negated": "yes"}):
        with pytest.raises(TraitError):
            CountingExplorer(**bad)


def test_the_browser_agrees_with_the_library(show):
    root = show(CountingExplorer())
    cases = [(5, 20, 6, True, False), (5, 20, 6, True, True), (3, 1, 5, False, True)]
    cases += [(3, 0, 3, False, False), (1, 2, 1, False, False), (10, 333, 12, False, False)]
    for n, M, t, padding, negated in cases:
        settings = {"qubits": n, "solutions": M, "precision": t}
        for name, value in settings.items():
            root.locator(f"input[name={name}]").fill(str(value))
        root.get_by_label("Padding").set_checked(padding)
        root.get_by_label("Wrong sign").set_checked(negated)
        chances = CountingExplorer(**settings, padding=padding, negated=negated).distribution
        counts = np.array([search.estimate_count(2**n << padding, y, t)[0] for y in range(2**t)])
        peaks = np.flatnonzero(chances > chances.max() - 1e-9)
        expect(root.locator("[data-value=peaks]")).to_have_text(" and ".join(map(str, peaks)))
        wanted = {
            "height": 100 * chances.max(),
            "estimate": counts[peaks[0]],
            "right": 100 * chances[counts.round() == M].sum(),
        }
        for name, value in wanted.items():
            shown = root.locator(f"[data-value={name}]").inner_text()
            assert float(shown.rstrip("%")) == pytest.approx(value, abs=0.0501)
        assert "NaN" not in root.inner_html()
