"""Hold a circuit, state, matrix or number against what it should be.

Every function returns quietly if the answer is right, and otherwise raises `Mismatch` with the
smallest counterexample. Nothing is sampled: circuits are judged on their amplitudes.
"""

from qlearn.verify._budget import within_budget
from qlearn.verify._mismatch import Mismatch, require
from qlearn.verify._operators import marks, same_unitary
from qlearn.verify._states import same_distribution, same_state
from qlearn.verify._values import same_array, same_number, same_value

__all__ = [
    "Mismatch",
    "marks",
    "require",
    "same_array",
    "same_distribution",
    "same_number",
    "same_state",
    "same_unitary",
    "same_value",
    "within_budget",
]
