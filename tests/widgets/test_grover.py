import numpy as np
import pytest
from playwright.sync_api import expect
from qiskit.quantum_info import Statevector
from traitlets import TraitError

from qlearn import search
from qlearn.widgets import GroverExplorer


def test_python_keeps_the_state_valid():
    explorer = GroverExplorer(qubits=np.int64(5), solutions=20)
    explorer.qubits = 2
    assert explorer.solutions == 4
    for bad in ({"solutions": 9}, {"qubits": 11}, {"qubits": 0}, {"iterations": 1.5}):
        with pytest.raises(TraitError):
            GroverExplorer(**bad)
    with pytest.raises(TypeError, match="no setting called 'rounds'"):
        GroverExplorer(rounds=2)


def test_the_browser_agrees_with_the_library(show):
    root = show(GroverExplorer())
    cases = [(1, 1, 3), (2, 1, 4), (3, 0, 2), (3, 8, 1), (5, 20, 1), (8, 39, 2), (10, 1, 25)]
    for n, M, k in [*cases, (10, 1, 100), (10, 1023, 7), (10, 333, 5)]:
        for name, value in (("qubits", n), ("solutions", M), ("iterations", k)):
            root.locator(f"input[name={name}]").fill(str(value))
        shown = float(root.locator("[data-value=success]").inner_text().rstrip("%"))
        assert shown == pytest.approx(100 * search.success_probability(2**n, M, k), abs=0.0501)
        if 0 < 2 * M < 2**n:
            expect(root).to_contain_text(f"peak is at {search.optimal_iterations(2**n, M)} iter")


def test_half_steps_show_the_amplitudes_of_the_real_circuit(show):
    root = show(GroverExplorer(qubits=3, solutions=1))
    oracle, state = search.marking_oracle("101"), Statevector.from_label("+++")
    for _ in range(4):
        for name, block in (("Apply oracle", oracle), ("Apply diffuser", search.diffuser(3))):
            root.get_by_role("button", name=name).click()
            state = state.evolve(block)
            a = state.data.real
            for text in (f"solution: {a[5]:.3f}", f"other: {a[0]:.3f}", f": {a.mean():.3f}"):
                expect(root.locator(".ql-legend")).to_contain_text(text.replace("-", "−"))


def test_all_three_pictures_glide_together(show):
    root = show(GroverExplorer(), motion="no-preference")
    pictures = root.locator("svg").all()
    before = [picture.inner_html() for picture in pictures]
    root.get_by_role("button", name="Play").click()
    expect(root.locator("[data-value=success]")).not_to_have_text("12.5%")
    root.get_by_role("button", name="Pause").click()
    assert [p.inner_html() != old for p, old in zip(pictures, before, strict=True)] == [True] * 3


def test_typed_values_are_held_in_range(show):
    root = show(GroverExplorer(qubits=4, solutions=12))
    box = root.get_by_label("Solutions, typed")
    for typed, kept in (("99", "16"), ("", "16"), ("-3", "0"), ("12.4", "12")):
        box.fill(typed)
        box.press("Enter")
        expect(box).to_have_value(kept)
    root.locator("input[name=qubits]").fill("2")
    expect(box).to_have_value("4")
