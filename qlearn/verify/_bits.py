"""Run a classical reversible circuit on anything that has `&` and `^`.

A *bit plane* is a Python integer whose k-th bit is one qubit's value for the k-th input, so one
`^` applies a gate to thousands of inputs. The same code runs on the signals of a formula.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from qiskit.circuit.library import IGate, SwapGate, XGate

from qlearn._flatten import Controls, Primitive

Bit = Any  # a bit plane or a signal. `one` is the Bit that is always 1, and NOT x is `x ^ one`
Flip = tuple[Controls, int]  # an X gate: its controls and its target


def as_flips(primitives: Iterable[Primitive]) -> list[Flip] | None:
    """The gates as controlled X gates, or None if one of them is not classical."""
    flips: list[Flip] = []
    for gate, targets, controls, _ in primitives:
        if isinstance(gate, XGate):
            flips.append((controls, targets[0]))
        elif isinstance(gate, SwapGate):
            p, q = targets
            flips += [(((q, 1),), p), ((*controls, (p, 1)), q), (((q, 1),), p)]
        elif (targets or controls) and not isinstance(gate, IGate):
            return None
    return flips


def run(flips: Iterable[Flip], start: Sequence[Bit], one: Bit) -> list[Bit]:
    bits = list(start)
    for controls, target in flips:
        active = one
        for qubit, value in controls:
            met = bits[qubit] if value else bits[qubit] ^ one
            active = met if active is one else active & met
        bits[target] = bits[target] ^ active
    return bits


def any_of(bits: Iterable[Bit], one: Bit) -> Bit:
    result = one ^ one
    for bit in bits:
        result = result | bit
    return result


def to_planes(numbers: Sequence[int], width: int) -> list[int]:
    """Transpose: bit k of plane q is bit q of `numbers[k]`.

    >>> to_planes([0b00, 0b01, 0b11], 2) == [0b110, 0b100]
    True
    """
    size = width // 8 + 1
    data = np.frombuffer(b"".join(x.to_bytes(size, "little") for x in numbers), np.uint8)
    table = np.unpackbits(data.reshape(-1, size), axis=1, count=width, bitorder="little")
    rows = np.packbits(table.T, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in rows]


def lowest(plane: int) -> int:
    """The position of the first 1."""
    return (plane & -plane).bit_length() - 1
