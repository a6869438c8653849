"""Time Schöning's walk against a lone walker, and the quantum search at its default steps.

Times are CPU seconds from one run; compare them with each other.
"""

import itertools
import random
import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from qlearn import sat, search, solvers
from qlearn.simulator import simulate

T = TypeVar("T")


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def drawn(n: int, ratio: float, satisfiable: bool) -> sat.Formula:
    formulas = (sat.random_formula(n, round(ratio * n), seed=seed) for seed in itertools.count())
    return next(f for f in formulas if (sat.dpll(f).assignment is not None) == satisfiable)


def lone_walker(formula: sat.Formula, flips: int) -> None:
    """The plain algorithm on a formula with no solution, with each clause as two bit masks."""
    n, rng = formula.num_variables, random.Random(0)
    clauses = [
        (sum(bits), sum(1 << -x - 1 for x in clause if x < 0), bits)
        for clause in formula.clauses
        for bits in [[1 << abs(x) - 1 for x in clause]]
    ]
    for _ in range(flips // (3 * n)):
        x = rng.getrandbits(n)
        for _ in range(3 * n):
            x ^= rng.choice(next(bits for mask, false, bits in clauses if x & mask == false))


def classical() -> None:
    print("variables  million flips a second: qlearn  lone walker  ratio")
    for n in (20, 50, 100):
        formula = drawn(n, 5, satisfiable=False)
        ours = 10 / timed(partial(sat.schoning, formula, seed=0, max_flips=10**7))[1]
        lone = 0.3 / timed(partial(lone_walker, formula, 300_000))[1]
        print(f"{n:9} {ours:31.1f} {lone:12.2f} {ours / lone:6.0f}")
    for n, satisfiable in itertools.product((20, 50), (True, False)):
        outcome, seconds = timed(partial(sat.schoning, drawn(n, 4.26, satisfiable), seed=0))
        print(f"{n} variables, satisfiable {satisfiable}: {outcome.steps:,} flips, {seconds:.3f} s")


def quantum() -> None:
    seven = sat.Formula(3, list(itertools.product((1, -1), (2, -2), (3, -3)))[:7])
    state, seconds = timed(lambda: simulate(search.schoning_circuit(seven, 9, 2)))
    print(f"Casau's example, two rounds: {state}, {seconds:.2f} s")
    for n, satisfiable in itertools.product((4, 8, 12, 16), (True, False)):
        formula = drawn(n, 4.26, satisfiable)
        result, seconds = timed(partial(solvers.solve, formula, "quantum-schoning", seed=0))
        print(
            f"{n:2} variables, {result.notes[0].split(',')[0].lower()}, {result.qubits} qubits: "
            f"{result.status} after {result.oracle_calls} calls, {seconds:.2f} s"
        )


if __name__ == "__main__":
    classical()
    quantum()
