"""Draper's adder: after a Fourier transform, adding is turning each qubit through an angle.

Without its final swaps, the transform gives qubit j of |b⟩ the phase 2πb / 2^(j+1).

T. Draper, arXiv:quant-ph/0008033 (2000).
"""

import math
from collections.abc import Sequence

from qiskit import QuantumCircuit
from qiskit.circuit import Qubit

from qlearn.fourier import inverse_transform, transform


def fourier_add(circuit: QuantumCircuit, a: Sequence[int], b: Sequence[int]) -> None:
    """Add `a` to `b`, which may have one qubit more, for the carry-out.

    Without the carry-out: 2n Hadamards, (3n² - n)/2 controlled phases, depth 4n - 1.
    """
    circuit.compose(transform(len(b), swaps=False), b, inplace=True)
    for gap in range(len(b)):  # rotations through the same angle share no qubit
        for i in range(min(len(a), len(b) - gap)):
            circuit.cp(math.pi / 2**gap, a[i], b[i + gap])
    circuit.compose(inverse_transform(len(b), swaps=False), b, inplace=True)


def fourier_add_constant(circuit: QuantumCircuit, constant: int, b: Sequence[Qubit | int]) -> None:
    """Add a known number to `b`, with at most one rotation a qubit between the transforms."""
    circuit.compose(transform(len(b), swaps=False), b, inplace=True)
    for j, qubit in enumerate(b):
        period = 2 ** (j + 1)
        if constant % period:
            circuit.p(math.tau * (constant % period / period), qubit)
    circuit.compose(inverse_transform(len(b), swaps=False), b, inplace=True)
