"""One `solve` over every method, with one kind of result."""

from qlearn.solvers._result import Result
from qlearn.solvers._solve import solve

__all__ = ["Result", "solve"]
