"""Kets, gates and any Qiskit circuit as exact SymPy matrices."""

from qlearn.exact._circuits import matrix, state

__all__ = ["matrix", "state"]
