"""The ripple-carry adder of Cuccaro and others: the carries travel through `a`."""

from collections.abc import Sequence

from qiskit import QuantumCircuit


def cuccaro_add(
    circuit: QuantumCircuit, a: Sequence[int], b: Sequence[int], scratch: Sequence[int]
) -> None:
    """Add `a` to `b`, which may have one qubit more, for the carry-out.

    `scratch` is one clean qubit. With the carry-out: 2n Toffolis, 4n + 1 CNOTs, depth 5n + 2.

    S. Cuccaro, T. Draper, S. Kutin and D. Moulton, arXiv:quant-ph/0410184 (2004).
    """
    n = len(a)
    c = [scratch[0], *a]  # c[i] is to hold the carry into position i
    carries = len(b) - 1  # one out of every position of the result but the last

    for i in range(carries):  # MAJ
        circuit.cx(a[i], b[i])
        circuit.cx(a[i], c[i])
        circuit.ccx(c[i], b[i], a[i])

    if len(b) > n:
        circuit.cx(c[n], b[n])
    else:
        circuit.cx(a[n - 1], b[n - 1])
        circuit.cx(c[n - 1], b[n - 1])

    for i in reversed(range(carries)):  # UMA: undo the majority, and add
        circuit.ccx(c[i], b[i], a[i])
        circuit.cx(a[i], c[i])
        circuit.cx(c[i], b[i])
