"""Scratch qubits for circuits that are put together from smaller ones.

These serve a circuit that knows beforehand how many it needs. Products and powers find that out as
they go, on a `Workbench`.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle

from qiskit import AncillaRegister, QuantumCircuit
from qiskit.circuit import Qubit


def add_scratch(circuit: QuantumCircuit, count: int) -> list[Qubit]:
    """Add a register of `count` ancillas, or no register if `count` is 0."""
    if count == 0:
        return []
    register = AncillaRegister(count, "scratch")
    circuit.add_register(register)
    return list(register)


def copy_tree(qubits: Sequence[Qubit]) -> list[tuple[Qubit, Qubit]]:
    """The CNOTs that copy the first qubit onto the others. Each layer doubles the copies."""
    return [(qubits[i - 2 ** (i.bit_length() - 1)], qubits[i]) for i in range(1, len(qubits))]


@contextmanager
def copies_of(
    circuit: QuantumCircuit, control: Qubit, spare: Sequence[Qubit]
) -> Iterator[Iterator[Qubit]]:
    """Copy a control onto clean qubits, offer the copies in turn, and erase them afterwards.

    Gates that share one control must queue for it, but on copies they run side by side.
    """
    copies = [control, *spare]
    tree = copy_tree(copies)
    for source, target in tree:
        circuit.cx(source, target)
    yield cycle(copies)
    for source, target in reversed(tree):
        circuit.cx(source, target)
