import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn import sat, search
from qlearn.simulator import simulate
from qlearn.widgets._amplified_walks import AmplifiedWalks

SMALL, LARGER = sat.parse("a & (~a | b)"), sat.random_formula(5, 18, seed=3)


def test_python_keeps_the_state_valid():
    explorer = AmplifiedWalks(SMALL, LARGER, steps=15, selected=1)
    explorer.selected = 0
    assert explorer.steps == 6
    for bad in ({"steps": 7}, {"selected": 1}, {"rounds": 31}, {"rounds": 0.5}):
        with pytest.raises(TraitError):
            AmplifiedWalks(SMALL, **bad)
    for formula, message in [
        (sat.Formula(13, []), "1 to 12"),
        (sat.parse("a|b|c|d"), "4 literals"),
    ]:
        with pytest.raises(ValueError, match=message):
            AmplifiedWalks(formula)


def by_gates(formula, steps, rounds, padding):
    """The chance of success and the width of the real circuit. Padding is the top bit."""
    circuit, n = search.schoning_circuit(formula, steps, rounds, padding), formula.num_variables
    chance = 0
    for x, amplitude in simulate(circuit).amplitudes().items():
        end = sat.replay(formula, x % 2**n, [x >> n + 2 * j & 3 for j in range(steps)])[-1]
        chance += abs(amplitude) ** 2 * (formula.evaluate(end) and x < 2 ** (n + 2 * steps))
    return chance, circuit.num_qubits


def test_the_browser_agrees_with_the_circuit(show):
    root = show(AmplifiedWalks(SMALL, LARGER))
    for i, steps, rounds, padding in [(0, 4, 1, False), (1, 0, 30, False), (1, 3, 2, True)]:
        root.locator("select").select_option(str(i))
        root.locator("input[name=steps]").fill(str(steps))
        root.locator("input[name=rounds]").fill(str(rounds))
        root.get_by_label("Padding qubit").set_checked(padding)
        formula = (SMALL, LARGER)[i]
        chance, qubits = by_gates(formula, steps, rounds, padding)
        shown = float(root.locator("[data-value=success]").inner_text().rstrip("%"))
        assert shown == pytest.approx(100 * chance, abs=0.0501)
        explorer = AmplifiedWalks(formula, steps=steps, rounds=rounds, padding=padding)
        assert explorer.probability == pytest.approx(chance)
        expect(root.locator("[data-value=qubits]")).to_have_text(str(qubits))
    root.locator("[data-map]").click(position={"x": 3, "y": 3})
    expect(root).to_contain_text("after 0 rounds. One walk of 15 steps")
