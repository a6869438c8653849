"""The ripple-carry adder of Takahashi, Tani and Kunihiro, which needs no scratch qubit."""

from collections.abc import Sequence

from qiskit import QuantumCircuit

from qlearn.arithmetic._carry_chain import find_carries


def takahashi_add(circuit: QuantumCircuit, a: Sequence[int], b: Sequence[int]) -> None:
    """Add `a` to `b`, which may have one qubit more, for the carry-out.

    With the carry-out, for n ≥ 2: 2n - 1 Toffolis, 5n - 5 CNOTs, depth 5n - 3.

    Y. Takahashi, S. Tani and N. Kunihiro, arXiv:0910.2530 (2009).
    """
    n = len(a)
    find_carries(circuit, a, b[:n], b[n] if len(b) > n else None)
    for i in reversed(range(1, n)):  # hand each carry to b, then take it out of a
        circuit.cx(a[i], b[i])
        circuit.ccx(a[i - 1], b[i - 1], a[i])
    for i in range(1, n - 1):
        circuit.cx(a[i], a[i + 1])
    for i in range(n):
        circuit.cx(a[i], b[i])
