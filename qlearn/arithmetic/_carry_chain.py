"""The Takahashi adder in two halves, so that other gates can go between them.

The first half works out the carries, and the second undoes that work while it writes the sum. If
the writing is left out, or put under a control, the halves make a comparator, a controlled adder
or a step of long division.
"""

from collections.abc import Sequence

from qiskit import QuantumCircuit
from qiskit.circuit import Qubit


def find_carries(
    circuit: QuantumCircuit, a: Sequence[Qubit], b: Sequence[Qubit], carry: Qubit | None = None
) -> None:
    """For each i ≥ 1, XOR a[i] into b[i] and then the carry of a + b into a[i].

    The carry out of the top bit is XORed into `carry`.
    """
    n = len(a)
    for i in range(1, n):
        circuit.cx(a[i], b[i])
    if carry is not None and n > 1:
        circuit.cx(a[-1], carry)
    for i in reversed(range(1, n - 1)):
        circuit.cx(a[i], a[i + 1])
    for i in range(n - 1):  # c[i+1] = a[i] ⊕ (a[i] ⊕ b[i])(a[i] ⊕ c[i])
        circuit.ccx(a[i], b[i], a[i + 1])
    if carry is not None:
        circuit.ccx(a[-1], b[-1], carry)


def undo_carries(
    circuit: QuantumCircuit, a: Sequence[Qubit], b: Sequence[Qubit], add_if: Qubit | None = None
) -> None:
    """Restore a and b after `find_carries`, except that b becomes a + b if `add_if` is 1."""
    n = len(a)
    for i in reversed(range(n)):
        if add_if is not None:
            circuit.ccx(add_if, a[i], b[i])
        if i > 0:
            circuit.ccx(a[i - 1], b[i - 1], a[i])
    for i in range(1, n - 1):
        circuit.cx(a[i], a[i + 1])
    for i in range(1, n):
        circuit.cx(a[i], b[i])
