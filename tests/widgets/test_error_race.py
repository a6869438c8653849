import math

import numpy as np
import pytest

from qlearn import search
from qlearn.widgets import ErrorRace


@pytest.mark.parametrize("shots", [1, 4, 7])
def test_the_errors_are_those_of_drawn_trials(shots):
    race, rng = ErrorRace(percent=23, shots=shots, confidence=90), np.random.default_rng(1)
    outcomes = rng.choice(512, (20_000, shots), p=search.estimation_distribution(0.23, 9))
    drawn = {
        "sampling": rng.binomial(race.cost, 0.23, 20_000) / race.cost,
        "Fourier": np.sort(np.sin(np.pi * outcomes / 512) ** 2)[:, (shots - 1) // 2],
    }
    for name, error in race.errors.items():
        missed = abs(drawn[name] - 0.23)
        assert np.mean(missed < error - 1e-12) - 0.01 < 0.9 < np.mean(missed < error + 1e-12) + 0.01


def test_the_browser_agrees_with_the_library(show):
    root = show(ErrorRace())

    def shown(name):
        return float(root.locator(f"[data-value={name}]").inner_text())

    for case in [(30, 1, 99), (50, 2, 50), (1, 20, 95), (99, 5, 80), (23, 8, 70)]:
        settings = dict(zip(("percent", "shots", "confidence"), case, strict=True))
        for name, value in settings.items():
            root.locator(f"input[name={name}]").fill(str(value))
        for name, error in ErrorRace(**settings).errors.items():
            assert shown(name) == pytest.approx(error, abs=0.0000501)
        assert "NaN" not in root.inner_html()

    rounds, rng = np.array([0, *(2**j for j in range(9))]), np.random.default_rng(1)
    chances = np.sin((2 * rounds + 1) * math.asin(math.sqrt(0.23))) ** 2
    found = [search.likeliest_probability(rounds, rng.binomial(8, chances), 8) for _ in range(100)]
    wanted = np.quantile(abs(np.array(found) - 0.23), 0.7)
    assert shown("likelihood") == pytest.approx(wanted, rel=0.4)


@pytest.mark.parametrize("shots", [1, 7, 20])
def test_the_search_by_blocks_finds_the_best_angle_of_the_whole_grid(call, shots):
    turns, grid = [1, 3, 5, 9, 17, 129, 513], (np.arange(2**14) + 0.5) * np.pi / 2**15
    trials = np.random.default_rng(shots).integers(shots + 1, size=(25, len(turns)))
    run = "(m, [turns, shots, all]) => all.map(m.estimator(turns.map(m.circuitTable), shots))"
    found = call("likelihood", run, [turns, shots, trials.tolist()])
    hit, miss = (np.log(f(np.outer(turns, grid)) ** 2) for f in (np.sin, np.cos))
    for hits, angles in zip(trials[:, :, None], found, strict=True):
        scores = (hits * hit + (shots - hits) * miss).cumsum(axis=0)
        chosen = scores[range(len(turns)), abs(np.subtract.outer(angles, grid)).argmin(axis=1)]
        np.testing.assert_allclose(chosen, scores.max(axis=1), rtol=0, atol=1e-8)
