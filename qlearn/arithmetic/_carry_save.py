"""Carry-save arithmetic: sums and products in which no carry ripples.

A number is held as columns of bits that are still to be added up. Every step here writes to fresh
ancillas or overwrites its input, so callers make it temporary. The method was brought to quantum
circuits by Gossett (arXiv:quant-ph/9808061); see also Martín (2022), section 3.5.2.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import islice, pairwise

from qiskit.circuit import Qubit

from qlearn.arithmetic._scratch import copy_tree
from qlearn.arithmetic._workbench import Columns, Number, Workbench

Term = tuple[int, Qubit, Qubit]  # (k, x, y) stands for (x AND y)·2^k


def product_terms(x: Columns, y: Columns) -> list[Term]:
    """Every bit of x times every bit of y."""
    return [(i + j, p, q) for i, p in places(x) for j, q in places(y)]


def square_terms(x: Columns) -> list[Term]:
    """Every bit times itself, and every pair of bits once, doubled."""
    bits = places(x)
    pairs = [(i + j + 1, p, q) for k, (i, p) in enumerate(bits) for j, q in bits[:k]]
    return [(2 * i, p, p) for i, p in bits] + pairs


def places(columns: Columns) -> list[tuple[int, Qubit]]:
    return [(k, qubit) for k, column in enumerate(columns) for qubit in column]


def write_terms(bench: Workbench, terms: Iterable[Term], width: int) -> Columns:
    """Work out all the terms at once. Those worth 2^width or more are left out."""
    kept = [term for term in terms if term[0] < width]
    copies = _fan_out(bench, Counter(q for _, x, y in kept for q in dict.fromkeys([x, y])))
    columns: Columns = [[] for _ in range(width)]
    for (k, x, y), target in zip(kept, bench.take(len(kept)), strict=True):
        if x == y:
            bench.circuit.cx(copies[x].pop(), target)
        else:
            bench.circuit.ccx(copies[x].pop(), copies[y].pop(), target)
        columns[k].append(target)
    return columns


def reduce_to_two_rows(bench: Workbench, columns: Columns) -> Columns:
    """The same sum modulo 2^len(columns), with at most two bits in each column."""
    bench.end_stage(columns)
    while (height := max(map(len, columns))) > 2:
        columns = _round(bench, columns, limit=height - height // 3)
        bench.end_stage(columns)
    return columns


def add_up(bench: Workbench, columns: Columns, out: Number) -> None:
    """Write the sum of two rows into the clean register `out`. Only here does a carry travel."""
    for column, target in zip(columns, out, strict=True):
        if column:
            bench.circuit.cx(column[0], target)
    # Below the second row's lowest bit there is nothing to add.
    start = next((k for k, column in enumerate(columns) if len(column) == 2), len(out))
    with bench.borrowed(sum(len(column) < 2 for column in columns[start:])) as spare:
        zeros = iter(spare)
        second = [column[1] if len(column) == 2 else next(zeros) for column in columns[start:]]
        bench.add(second, out[start:])


def _fan_out(bench: Workbench, uses: Counter[Qubit]) -> dict[Qubit, list[Qubit]]:
    """Each qubit with enough copies for its uses."""
    clean = iter(bench.take(uses.total() - len(uses)))
    copies = {qubit: [qubit, *islice(clean, count - 1)] for qubit, count in uses.items()}
    for same in copies.values():
        for source, target in copy_tree(same):
            bench.circuit.cx(source, target)
    return copies


def _round(bench: Workbench, columns: Columns, limit: int) -> Columns:
    """Add bits in threes, and in twos where a column would otherwise end above the limit."""
    result: Columns = []
    groups: list[tuple[int, list[Qubit]]] = []
    sums = 0
    for k, waiting in enumerate(columns):
        carries, sums = sums, 0  # each sum in the column below sends a carry into this one
        while len(waiting) >= 3 or len(waiting) + sums + carries > limit:
            groups.append((k, waiting[:3]))
            waiting, sums = waiting[3:], sums + 1
        result.append(list(waiting))

    top = len(columns) - 1  # a carry out of this column would be worth 0
    clean = iter(bench.take(sum(k < top for k, _ in groups)))
    for k, bits in groups:
        if k < top:
            result[k + 1].append(carry := next(clean))
        for total, bit in pairwise(bits):  # a half adder, or two of them for a full adder
            if k < top:
                bench.circuit.ccx(total, bit, carry)
            bench.circuit.cx(total, bit)
        result[k].append(bits[-1])
    return result
