"""A state as a table: a row for each value of some qubits, a column for each value of the rest.

In that table a gate on those qubits is a matrix product, the chance of an outcome is the squared
length of a row, and a product state is one whose rows are all multiples of one row.
"""

import sympy as sp


def split(vector: sp.ImmutableMatrix, qubits: list[int]) -> sp.ImmutableMatrix:
    """The first of the qubits is the rightmost bit of a row's number."""
    entries = vector.flat()
    return sp.ImmutableMatrix([[entries[x] for x in row] for row in _places(len(vector), qubits)])


def join(table: sp.ImmutableMatrix, qubits: list[int]) -> sp.ImmutableMatrix:
    """The inverse of `split`."""
    places = [x for row in _places(len(table), qubits) for x in row]
    entries = dict(zip(places, table.flat(), strict=True))
    return sp.ImmutableMatrix([entries[x] for x in range(len(table))])


def _places(size: int, qubits: list[int]) -> list[list[int]]:
    rows: list[list[int]] = [[] for _ in range(2 ** len(qubits))]
    for x in range(size):
        rows[sum((x >> qubit & 1) << i for i, qubit in enumerate(qubits))].append(x)
    return rows
