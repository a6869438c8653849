"""One `solve` over every method, with one kind of result."""

from qlearn.solvers._crossover import crossover
from qlearn.solvers._crossover_sweep import Sweep
from qlearn.solvers._result import Result
from qlearn.solvers._solve import solve

__all__ = ["Result", "Sweep", "crossover", "solve"]
