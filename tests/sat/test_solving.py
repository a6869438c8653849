import dataclasses
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from pysat.solvers import Solver

from qlearn import sat
from tests.formulas import formulas


def models(formula):
    """All solutions, from python-sat."""
    n = formula.num_variables
    if formula.form == "dnf":
        return sorted(set(range(2**n)) - set(models(formula.negated())))
    if not all(formula.clauses):
        return []
    mention_all = [[v, -v] for v in range(1, n + 1)]
    with Solver(name="minisat22", bootstrap_with=[*map(list, formula.clauses), *mention_all]) as s:
        return sorted(sum(1 << x - 1 for x in model if x > 0) for model in s.enum_models())


@settings(max_examples=200)
@given(formulas(max_variables=6, max_clauses=10))
def test_every_solver_agrees_with_python_sat(formula):
    expected, n = models(formula), formula.num_variables
    assert [x for x in range(2**n) if formula.evaluate(x)] == expected
    assert sat.solutions(formula) == expected
    assert sat.count(formula) == len(expected)
    assert sat.count(sat.Formula(n + 40, formula.clauses, formula.form)) == len(expected) << 40
    assert sat.brute_force(formula) == (
        (expected[0], expected[0] + 1) if expected else (None, 2**n)
    )
    assert sat.dpll(formula).assignment in (expected or [None])


@pytest.mark.parametrize(("n", "seed"), [(22, 0), (22, 1), (40, 2), (40, 3), (40, 4)])
def test_larger_random_formulas(n, seed):
    formula = sat.random_formula(n, int(4.4 * n), seed=seed)
    expected = models(formula)
    assert sat.count(formula) == len(expected)
    assert sat.dpll(formula).assignment in (expected or [None])
    assert n > 26 or sat.solutions(formula) == expected


def test_a_dpll_step_is_one_decision():
    chain = sat.Formula(5000, [(1,), *((-i, i + 1) for i in range(1, 5000))])
    assert sat.dpll(chain) == (2**5000 - 1, 0)
    assert sat.dpll(sat.Formula(6, [(1, 2), (3, 4), (5, 6)])).steps == 3


def test_random_clauses_are_uniform_and_seeded():
    formula = sat.random_formula(np.int64(5), 3000, seed=1)
    assert all(len({abs(x) for x in clause}) == 3 for clause in formula.clauses)
    tally = Counter(x for clause in formula.clauses for x in clause)
    assert len(tally) == 10
    assert all(800 < times < 1000 for times in tally.values())
    assert formula == sat.random_formula(5, 3000, seed=1) != sat.random_formula(5, 3000, seed=2)


def test_bad_arguments_are_named():
    formula = sat.Formula(2, [(1, 2)])
    for call, message in [
        (lambda: sat.Formula(2, [(1,), (3,)]), "Clause 2 holds 3"),
        (lambda: sat.Formula(2, [(0,)]), "Clause 1 holds 0"),
        (lambda: sat.Formula(2, [], "anf"), "Choose from: cnf, dnf"),
        (lambda: formula.evaluate("1"), "needs 2 bits"),
        (lambda: formula.evaluate(4), r"below 2\^2"),
        (lambda: formula.evaluate([1, 1]), "one literal for each"),
        (lambda: sat.random_formula(2, 1), "at most 2"),
        (lambda: sat.brute_force(sat.Formula(50, [])), "dpll"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    with pytest.raises(dataclasses.FrozenInstanceError):
        formula.clauses = ()


def test_a_formula_is_typeset_and_its_names_stay_text():
    assert r"(x_{1} \lor \lnot x_{2}) \land x_{2}" in sat.Formula(2, [(1, -2), (2,)])._repr_latex_()
    odd = sat.Formula(1, [(1,)], names=[r"$\href{<b>}"])._repr_latex_()
    assert r"\mathit{hrefb}" in odd
    assert "(976 more)" in sat.random_formula(9, 1000, seed=0)._repr_latex_()
