"""Time quantum counting gate by gate: python benchmarks/counting.py [--largest]

Each row counts a random 3-SAT formula that has one solution, and holds the circuit's whole
distribution against the two-dimensional model. The yardstick is a bare NumPy loop that does the
same rounds on a table of 2^(n + t) amplitudes, given the solutions. Times are CPU seconds; set
OMP_NUM_THREADS=1. `--largest` adds the largest case that `qlearn solve` accepts by default.
"""

import itertools
import sys
import time

import numpy as np

from qlearn import sat, search
from qlearn.simulator import simulate

CASES = [(10, 43, 8), (10, 43, 9), (10, 43, 10), (12, 51, 9)]  # variables, clauses, precision
LARGEST = (13, 55, 10)


def one_solution(n: int, m: int) -> sat.Formula:
    formulas = (sat.random_formula(n, m, seed=seed) for seed in itertools.count())
    return next(formula for formula in formulas if sat.count(formula) == 1)


def bare_loop(formula: sat.Formula, t: int) -> np.ndarray:
    """Row k of the table is G^k|s⟩, and the inverse transform is an FFT down the columns."""
    N, T = 2**formula.num_variables, 2**t
    signs = np.ones(N)
    signs[sat.solutions(formula)] = -1
    table = np.full((T, N), N**-0.5, complex)
    for k in range(1, T):
        marked = signs * table[k - 1]
        table[k] = 2 * marked.mean() - marked
    return (abs(np.fft.fft(table, axis=0) / T) ** 2).sum(axis=1)


def main() -> None:
    print("| Variables | Clauses | t | Qubits | Rounds | Seconds | × bare loop | Gap to model |")
    print("|---|---|---|---|---|---|---|---|")
    for n, m, t in CASES + [LARGEST] * ("--largest" in sys.argv):
        formula = one_solution(n, m)
        start = time.process_time()
        circuit = search.counting_circuit(formula, t)
        chances = simulate(circuit).probabilities(range(t))
        middle = time.process_time()
        bare = bare_loop(formula, t)
        ours, theirs = middle - start, time.process_time() - middle
        model = search.counting_distribution(2**n, 1, t)
        np.testing.assert_allclose(bare, model, atol=1e-9)
        print(
            f"| {n} | {m} | {t} | {circuit.num_qubits} | {2**t - 1:,} | {ours:.2f} "
            f"| {ours / theirs:.1f} | {abs(chances - model).max():.0e} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
