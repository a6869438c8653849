"""Every way in which a circuit's measurements can fall, with no sampling."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Qubit

from qlearn._arguments import whole
from qlearn._circuit import read, require_values, rolled
from qlearn._limits import SIMULATOR_BYTES
from qlearn._planes import to_planes
from qlearn.simulator._branches import Branches
from qlearn.simulator._paths import Runner
from qlearn.simulator._state import State


@dataclass(frozen=True)
class History:
    """One way through a circuit, from `histories`.

    Attributes:
        bits: The outcomes of its measurements in mid-circuit, with classical bit 0 lowest.
        probability: The chance of going this way.
        state: The state that is left, before the final measurements.
    """

    bits: int
    probability: float
    state: State


def histories(
    circuit: QuantumCircuit,
    *,
    start: Mapping[int, complex] | None = None,
    keep: Iterable[int] | None = None,
    max_bytes: int = SIMULATOR_BYTES,
) -> list[History]:
    """Follow both outcomes of each reset and each measurement in mid-circuit.

    A measurement is final, and is left undone, if nothing later touches its qubit or reads its
    bit. So a unitary circuit has one history, whose state is that of `simulate`.

    Args:
        circuit: It may measure, reset, and act on outcomes with `if_test` or `switch`.
        start: The amplitude of each basis state at the start, in place of |0…0⟩. They are
            normalised. Bits past the circuit's last qubit are further qubits that it leaves alone.
        keep: The classical bits that tell histories apart; all, if not given. Histories that end
            in one state and agree on these are joined, and `bits` is then that of one of them.
        max_bytes: The memory that all the states together may take.

    Returns:
        The histories in order of their `bits`. Their probabilities add up to 1.

    Raises:
        TooLarge: They need more than `max_bytes`, or over 16,384 must be followed side by side.
        ValueError: The circuit has noise, a `while_loop` or a parameter with no value.

    >>> circuit = QuantumCircuit(2, 1)
    >>> _ = circuit.h(0), circuit.measure(0, 0)
    >>> with circuit.if_test((0, 1)):
    ...     _ = circuit.x(1)
    >>> [(h.bits, round(h.probability, 9), *h.state.amplitudes()) for h in histories(circuit)]
    [(0, 0.5, 0), (1, 0.5, 3)]
    """
    require_values(circuit)
    max_bytes = whole(max_bytes, "max_bytes", 1)
    kept = range(circuit.num_clbits) if keep is None else keep
    mask = sum({1 << whole(c, "A classical bit's number", 0, circuit.num_clbits - 1) for c in kept})
    first = _branches({0: 1} if start is None else start, max_bytes)
    first.amplitudes *= np.exp(1j * float(circuit.global_phase))
    further = range(circuit.num_qubits, max(first.planes, default=-1) + 1)
    qubits = [*circuit.qubits, *(Qubit() for _ in further)]
    steps = read(rolled(circuit), from_zero=start is None).steps
    ends = Runner(steps, max_bytes).every_end(first, mask)
    ends.sort(key=lambda end: end.bits)
    return [History(end.bits, float(end.weight), State(end.state, qubits)) for end in ends]


def _branches(start: Mapping[int, complex], max_bytes: int) -> Branches:
    indices = [whole(index, "A basis state of start") for index in start]
    state = Branches(np.array(list(start.values()), complex), {}, max_bytes)
    length = np.linalg.norm(state.amplitudes)
    if not 0 < length < np.inf:
        raise ValueError("start needs finite amplitudes, and one at least that is not 0.")
    state.amplitudes /= length
    width = max(indices).bit_length()
    state.reserve(len(state), 2 * width)
    for qubit, plane in enumerate(to_planes(indices, width)):
        state.set_plane(qubit, plane)
    return state
