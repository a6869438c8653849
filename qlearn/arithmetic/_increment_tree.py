"""The lookahead incrementer: all the carries from a tree of ANDs, in logarithmic depth."""

from collections.abc import Sequence

from qiskit import QuantumCircuit
from qiskit.circuit import Qubit

Span = tuple[int, int]  # (i, j) stands for the AND of bits i to j - 1; the carry into j is (0, j)
Join = tuple[int, int, int]  # (i, j, k) makes the span (i, k) from (i, j) and (j, k)


def tree_ancillas(n: int) -> int:
    """One ancilla for each span of two or more bits that the tree uses."""
    return len(_block_joins(n)) + len(_carry_joins(n))


def increment_by_tree(
    circuit: QuantumCircuit, a: Sequence[Qubit], scratch: Sequence[Qubit]
) -> None:
    """Append a += 1, modulo 2^len(a), for two or more bits."""
    n = len(a)
    blocks, carries = _block_joins(n), _carry_joins(n)
    holder: dict[Span, Qubit] = {(i, i + 1): a[i] for i in range(n)}
    holder |= {(i, k): scratch[place] for place, (i, _, k) in enumerate(blocks + carries)}
    tree = [
        (holder[i, j], holder[j, k], holder[i, k]) for i, j, k in blocks + carries + blocks[::-1]
    ]

    for gate in tree:
        circuit.ccx(*gate)
    for i in range(1, n):
        circuit.cx(holder[0, i], a[i])

    # NOT(a + 1) ends in just as many ones as a did, so the same tree erases the same carries.
    # Bit 0 has not been flipped yet, so it already holds its bit of NOT(a + 1).
    for qubit in a[1:-1]:
        circuit.x(qubit)
    for gate in reversed(tree):
        circuit.ccx(*gate)
    for qubit in a[:-1]:
        circuit.x(qubit)


def _sizes(n: int) -> list[int]:
    """The powers of two below n."""
    return [2**level for level in range((n - 1).bit_length())]


def _block_joins(n: int) -> list[Join]:
    """Aligned blocks of 2, 4, 8, … bits, apart from those that start at bit 0."""
    return [
        (i, i + half, i + 2 * half)
        for half in _sizes(n)
        for i in range(2 * half, n - 2 * half, 2 * half)
    ]


def _carry_joins(n: int) -> list[Join]:
    """The carries into bits 2, 4, 8, …, and then into the bits between, widest steps first."""
    doubling = [(0, size // 2, size) for size in _sizes(n)[1:]]
    between = [
        (0, k - size, k) for size in reversed(_sizes(n)) for k in range(3 * size, n, 2 * size)
    ]
    return doubling + between
