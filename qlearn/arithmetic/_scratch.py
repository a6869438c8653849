"""Scratch qubits for circuits that are put together from smaller ones."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle

from qiskit import AncillaRegister, QuantumCircuit
from qiskit.circuit import Qubit


def add_scratch(circuit: QuantumCircuit, count: int, name: str = "scratch") -> list[Qubit]:
    """Add a register of `count` ancillas, or no register if `count` is 0."""
    if count == 0:
        return []
    register = AncillaRegister(count, name)
    circuit.add_register(register)
    return list(register)


@contextmanager
def copies_of(
    circuit: QuantumCircuit, control: Qubit, spare: Sequence[Qubit]
) -> Iterator[Iterator[Qubit]]:
    """Copy a control onto clean qubits, offer the copies in turn, and erase them afterwards.

    Gates that share one control must queue for it, but on copies they run side by side. Each
    layer of CNOTs doubles the number of copies.
    """
    copies = [control, *spare]
    tree = [(copies[i - 2 ** (i.bit_length() - 1)], copies[i]) for i in range(1, len(copies))]
    for source, target in tree:
        circuit.cx(source, target)
    yield cycle(copies)
    for source, target in reversed(tree):
        circuit.cx(source, target)
