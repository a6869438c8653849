"""Restoring division of unsigned numbers: one trial subtraction for each bit of the quotient."""

from collections.abc import Sequence

from qiskit import QuantumCircuit
from qiskit.circuit import Qubit

from qlearn.arithmetic._adder import AdderDesign, adder_ancillas, append_adder
from qlearn.arithmetic._carry_chain import find_carries, undo_carries
from qlearn.arithmetic._controlled_adder import append_controlled_adder, controlled_adder_ancillas


def division_ancillas(n: int, adder: AdderDesign) -> int:
    """How many clean qubits `append_division` borrows."""
    return max(adder_ancillas(n, adder, True), controlled_adder_ancillas(n, adder, False))


def append_division(
    circuit: QuantumCircuit,
    a: Sequence[Qubit],
    b: Sequence[Qubit],
    quotient: Sequence[Qubit],
    adder: AdderDesign,
    scratch: Sequence[Qubit],
) -> None:
    """Append the division of a by b. The remainder replaces a, and `quotient` must start at 0."""
    for i in reversed(range(len(a))):
        window = [*a[i:], *quotient[:i]]  # a // 2^i, padded by quotient bits that are still 0
        _try_subtraction(circuit, window, b, quotient[i], adder, scratch)


def _try_subtraction(
    circuit: QuantumCircuit,
    window: Sequence[Qubit],
    b: Sequence[Qubit],
    fits: Qubit,
    adder: AdderDesign,
    scratch: Sequence[Qubit],
) -> None:
    """If b ≤ window, subtract b from the window and set `fits`, which must start at 0."""
    if adder == "takahashi":
        # NOT w + b carries if w < b, and it equals NOT(w - b): one set of carries does both jobs.
        circuit.x(window)
        find_carries(circuit, b, window, fits)
        circuit.x(fits)
        undo_carries(circuit, b, window, add_if=fits)
        circuit.x(window)
    else:
        append_adder(circuit, b, window, adder, fits, scratch, inverse=True)
        append_controlled_adder(circuit, fits, b, window, adder, None, scratch)
        circuit.x(fits)
