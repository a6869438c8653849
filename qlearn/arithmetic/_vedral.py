"""The ripple-carry adder of Vedral, Barenco and Ekert: a scratch qubit for every carry."""

from collections.abc import Sequence

from qiskit import QuantumCircuit


def vedral_add(
    circuit: QuantumCircuit, a: Sequence[int], b: Sequence[int], scratch: Sequence[int]
) -> None:
    """Add `a` to `b`, which may have one qubit more, for the carry-out.

    `scratch` is n clean qubits. With the carry-out: 4n - 2 Toffolis, 4n - 2 CNOTs, depth 6n - 2.

    V. Vedral, A. Barenco and A. Ekert, Phys. Rev. A 54, 147 (1996).
    """
    top = len(a) - 1
    c = scratch  # c[i] is to hold the carry into position i

    for i in range(top):  # CARRY
        circuit.ccx(a[i], b[i], c[i + 1])
        circuit.cx(a[i], b[i])
        circuit.ccx(c[i], b[i], c[i + 1])

    # The top position keeps its carry, so its CARRY and SUM can share a CNOT.
    if len(b) > len(a):
        circuit.ccx(a[top], b[top], b[top + 1])
        circuit.cx(a[top], b[top])
        circuit.ccx(c[top], b[top], b[top + 1])
    else:
        circuit.cx(a[top], b[top])
    circuit.cx(c[top], b[top])

    for i in reversed(range(top)):
        circuit.ccx(c[i], b[i], c[i + 1])  # CARRY, backwards
        circuit.cx(a[i], b[i])
        circuit.ccx(a[i], b[i], c[i + 1])
        circuit.cx(a[i], b[i])  # SUM
        circuit.cx(c[i], b[i])
