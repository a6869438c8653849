"""The book's claims as SymPy checks, and the means to check claims of your own."""

from qlearn.identities._check import check, check_all, check_sizes
from qlearn.identities._registry import names, run
from qlearn.identities._result import Result

__all__ = ["Result", "check", "check_all", "check_sizes", "names", "run"]
