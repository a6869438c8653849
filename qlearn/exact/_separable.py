"""Tell product states from entangled ones."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import sympy as sp

from qlearn.exact._algebra import afford, count_terms, is_zero, neat
from qlearn.exact._operands import as_unit_vector, chosen_qubits, count_qubits
from qlearn.exact._products import normalise
from qlearn.exact._split import split


def is_product(state: Any, qubits: Iterable[int] | None = None) -> bool:
    """Whether every qubit has a state of its own; or, given `qubits`, whether that group has.

    A state with symbols counts only if it is a product whatever their values. Exact entries are
    compared to 50 decimal places, with sample values for symbols, and floats to 9.

    >>> zero_beside_bell = normalise([1, 0, 0, 1, 0, 0, 0, 0])
    >>> is_product(zero_beside_bell), is_product(zero_beside_bell, [2])
    (False, True)
    """
    vector = as_unit_vector(state)
    chosen = chosen_qubits(qubits, count_qubits(vector.rows))
    groups = [[qubit] for qubit in chosen] if qubits is None else [chosen]
    return all(_has_rank_one(split(vector, group)) for group in groups)


def factorise(state: Any) -> list[sp.ImmutableMatrix]:
    """One state for each qubit, highest first, whose tensor product is the state.

    The factors are fixed only up to phases. The last takes whatever phase is left over.

    >>> [list(factor) for factor in factorise([0, 0, sp.Rational(3, 5), sp.Rational(-4, 5)])]
    [[0, 1], [3/5, -4/5]]
    """
    rest = as_unit_vector(state)
    factors = []
    for qubit in reversed(range(1, count_qubits(rest.rows))):
        table = split(rest, [qubit])
        if not _has_rank_one(table):
            raise ValueError(f"The state has no factors: qubit {qubit} is entangled with others.")
        factor = normalise(table[:, _pivot(table)[1]]).applyfunc(neat)
        factors.append(factor)
        rest = (factor.H * table).T.applyfunc(cache(neat))
    return [*factors, rest]


def _has_rank_one(table: sp.ImmutableMatrix) -> bool:
    """Whether every 2 × 2 determinant through one non-zero entry is 0."""
    afford(10 * count_terms(table.values()))  # each is worked out at several points
    r, c = _pivot(table)
    rows = table.tolist()
    determinants = {
        rows[r][c] * entry - row[c] * beside
        for row in rows
        for entry, beside in zip(row, rows[r], strict=True)
    }
    return all(map(is_zero, determinants))


def _pivot(table: sp.ImmutableMatrix) -> tuple[int, int]:
    """The place of a non-zero entry: among floats the largest, which rounding disturbs least."""
    entries = dict(sorted(table.todok().items()))
    if table.has(sp.Float) and not table.free_symbols:
        return max(entries, key=lambda place: abs(complex(entries[place])))
    return next(place for place, entry in entries.items() if not is_zero(entry))
