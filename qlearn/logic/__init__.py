"""Boolean functions as reversible circuits, uncomputation, and phase oracles.

A bit oracle for f sends the input x and the output y to x and y ⊕ f(x). Its inputs come first,
then any ancillas, and its output last.
"""

from qlearn.logic._gates import boolean_gate
from qlearn.logic._multi_controlled import multi_controlled_x
from qlearn.logic._phase_oracle import phase_oracle
from qlearn.logic._synthesis import from_truth_table
from qlearn.logic._tables import permutation_matrix
from qlearn.logic._uncompute import compute_use_uncompute

__all__ = [
    "boolean_gate",
    "compute_use_uncompute",
    "from_truth_table",
    "multi_controlled_x",
    "permutation_matrix",
    "phase_oracle",
]
