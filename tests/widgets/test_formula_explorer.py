import pytest
from playwright.sync_api import expect
from traitlets import TraitError

from qlearn import sat, search, simulator
from qlearn.widgets._formula_explorer import FormulaExplorer

PIZZA = sat.Formula(3, [(1, 3), (-1, 2), (-2, -3), (1, 2, -3)])


def test_python_keeps_the_state_valid():
    explorer = FormulaExplorer(PIZZA)
    assert explorer.formula == PIZZA
    explorer.variables = 2
    assert explorer.clauses == [[1], [-1, 2], [-2], [1, 2]]
    for bad in ([[3]], [[0]], [[1, -1]], [1], [[1.5]], [[1]] * 17):
        with pytest.raises(TraitError):
            explorer.clauses = bad
    with pytest.raises(TraitError, match="Clause 1 holds a variable twice"):
        FormulaExplorer(sat.Formula(2, [(1, 1)]))
    with pytest.raises(ValueError, match="This formula has 7 and 0"):
        FormulaExplorer(sat.Formula(7, []))
    with pytest.raises(TypeError, match="Expected a Formula"):
        FormulaExplorer("a & b")


def test_every_edit_agrees_with_the_real_circuit(show):
    root = show(FormulaExplorer(PIZZA, iterations=2), width=375)

    def press(name):
        root.get_by_role("button", name=name).click()

    def agrees(expected, rounds):
        formula = sat.parse(root.locator("[data-value=dimacs]").text_content())
        assert formula == expected
        n, solutions = formula.num_variables, sat.solutions(formula)
        circuit = search.grover_circuit(formula, rounds)
        chance = simulator.simulate(circuit).probabilities(range(n))[solutions].sum()
        shown = float(root.locator("[data-value=success]").inner_text().rstrip("%"))
        assert shown == pytest.approx(100 * chance, abs=0.0501)
        listed = ": " + ", ".join(f"{x:0{n}b}" for x in solutions)
        marked = f"{len(solutions)} of {2**n}" + listed * (0 < len(solutions) <= 8)
        expect(root.locator("[data-value=marked]")).to_have_text(marked)
        expect(root).to_contain_text(f"takes {circuit.num_qubits} qubits")

    agrees(PIZZA, 2)
    press("Remove clause 4")
    agrees(sat.Formula(3, PIZZA.clauses[:3]), 2)
    press("Clause 1, x2: absent")
    press("Clause 2, x2: plain")
    press("Clause 3, x3: negated")
    edited = [(1, 2, 3), (-1, -2), (-2,)]
    agrees(sat.Formula(3, edited), 2)
    root.locator("input[name=variables]").fill("6")
    root.locator("input[name=iterations]").fill("7")
    press("Add a clause")
    agrees(sat.Formula(6, [*edited, (6,)]), 7)
    assert root.evaluate("node => node.scrollWidth <= node.clientWidth")
    root.locator("select").select_option("dnf")
    agrees(sat.Formula(6, [*edited, (6,)], "dnf"), 7)
    root.locator("input[name=variables]").fill("1")
    agrees(sat.Formula(1, [(1,), (-1,), (), ()], "dnf"), 7)
    root.locator("select").select_option("cnf")
    agrees(sat.Formula(1, [(1,), (-1,), (), ()]), 7)


def test_the_keyboard_keeps_its_place(show):
    root = show(FormulaExplorer(PIZZA))
    root.get_by_role("button", name="Clause 1, x1: plain").press("Enter")
    expect(root.get_by_role("button", name="Clause 1, x1: negated")).to_be_focused()
    root.get_by_role("button", name="Remove clause 4").press("Enter")
    expect(root.get_by_role("button", name="Add a clause")).to_be_focused()
