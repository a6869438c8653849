"""Draw shots of a circuit that may measure as it goes."""

from collections.abc import Callable

import numpy as np
from qiskit import QuantumCircuit

from qlearn._arguments import generator, whole
from qlearn._circuit import read, require_values, rolled
from qlearn._limits import SIMULATOR_BYTES
from qlearn._planes import pack, unpack
from qlearn.simulator._paths import Runner
from qlearn.simulator._run import all_zeros
from qlearn.simulator._state import Seed, State


def one_shot(
    circuit: QuantumCircuit,
    *,
    seed: Seed = None,
    max_bytes: int = SIMULATOR_BYTES,
    progress: Callable[[int, int], object] | None = None,
) -> dict[str, int]:
    """Run a circuit once, as a machine would, and read its classical registers.

    Args:
        circuit: It may measure, reset, and act on outcomes with `if_test` or `switch`.
        seed: Makes the outcomes repeat.
        max_bytes: The memory that the state may take.
        progress: Called as `progress(done, total)` as the run goes on.

    Returns:
        The number in each classical register, by its name.

    Raises:
        TooLarge: The state would need more than `max_bytes`.
        ValueError: The circuit has noise, a `while_loop` or a parameter with no value.

    >>> circuit = QuantumCircuit(3, 3)
    >>> _ = circuit.x(0), circuit.cx(0, 2), circuit.measure(range(3), range(3))
    >>> one_shot(circuit)
    {'c': 5}
    """
    [bits] = draw(circuit, 1, generator(seed), whole(max_bytes, "max_bytes", 1), progress)
    return {
        register.name: pack(bits[[circuit.find_bit(bit).index for bit in register]])
        for register in circuit.cregs
    }


def draw(
    circuit: QuantumCircuit,
    shots: int,
    rng: np.random.Generator,
    max_bytes: int,
    progress: Callable[[int, int], object] | None = None,
) -> np.ndarray:
    """A row of classical bits for each shot."""
    require_values(circuit)
    steps, readout = read(rolled(circuit), from_zero=True)
    qubits = sorted(set(readout.values()))
    columns = np.searchsorted(qubits, list(readout.values()))
    runner, tables = Runner(steps, max_bytes), []
    for end in runner.shots(all_zeros(circuit, max_bytes), shots, rng, progress):
        table = np.tile(unpack(end.bits, circuit.num_clbits), (int(end.weight), 1))
        final = State(end.state, circuit.qubits)._shots(len(table), qubits, rng)
        table[:, list(readout)] = final[:, columns]
        tables.append(table)
    return tables[0] if len(tables) == 1 else rng.permutation(np.concatenate(tables))
