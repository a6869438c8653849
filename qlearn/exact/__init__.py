"""Kets, gates and any Qiskit circuit as exact SymPy matrices.

A vector or a matrix may be given as a list, a NumPy array or a SymPy matrix, and a flat list is a
column. Qubit 0 is the rightmost bit. A matrix may span up to 8 qubits, and a vector up to 12.
A job that needs more than 50,000 terms is refused, such as testing that a full matrix of 6 qubits
is unitary.
"""

from qlearn.exact._circuits import matrix, state
from qlearn.exact._dirac import dirac
from qlearn.exact._gates import controlled, evolve, gate
from qlearn.exact._kets import basis, bra, ket
from qlearn.exact._measurement import bloch_vector, collapse, probabilities
from qlearn.exact._products import normalise, projector, reflection, tensor
from qlearn.exact._separable import factorise, is_product

__all__ = [
    "basis",
    "bloch_vector",
    "bra",
    "collapse",
    "controlled",
    "dirac",
    "evolve",
    "factorise",
    "gate",
    "is_product",
    "ket",
    "matrix",
    "normalise",
    "probabilities",
    "projector",
    "reflection",
    "state",
    "tensor",
]
