"""Give a long flat circuit its blocks back, so that a round is read once and not in every copy.

A sample suggests the length of a round. Each copy is then compared with the first, gate for gate,
which Qiskit does far quicker than the gates can be read. It compares only its standard gates
exactly, so a round with any other is left for the simulator to find among the gates it has read.
"""

from collections.abc import Iterable, Sequence
from itertools import takewhile
from operator import eq

from qiskit import QuantumCircuit
from qiskit.circuit import CircuitInstruction, Gate

from qlearn._circuit._repeats import Run, runs
from qlearn._circuit._steps import slices

_SAMPLED = 16  # one instruction in so many


def rolled(circuit: QuantumCircuit) -> QuantumCircuit:
    """A circuit that does the same, with a block for each copy of what repeats through its middle.

    If the last copy is cut short, a round may begin at either of two places. So each copy becomes
    two blocks, which meet where the last one ends.
    """
    if (run := _rounds(circuit)) is None:
        return circuit
    start, stop, period = run
    times, spare = divmod(stop - start, period)
    data, result = circuit.data, circuit.copy_empty_like()
    head, tail = _block(data[start : start + spare]), _block(data[start + spare : start + period])
    for instruction in [*data[:start], *(head + tail) * times, *head, *data[stop:]]:
        result._append(instruction)
    return result


def _rounds(circuit: QuantumCircuit) -> Run | None:
    """The repetition through the middle, if it is most of the circuit."""
    data, middle = circuit.data, len(circuit) // 2
    sample = slices(circuit, middle, middle + len(circuit) // _SAMPLED)
    marks = [hash(instruction.qubits) for part in sample for instruction in part]
    distinct: dict[int, int] = {}
    guess = next(runs(list(map(distinct.setdefault, marks, marks))), None)
    if guess is None or guess.stop - guess.start < len(marks):
        return None
    period = guess.period
    gates = data[middle : middle + period]
    if not all(gate.is_standard_gate() for gate in gates):
        return None
    copy = list(slices(circuit, middle, middle + period))

    def copies(starts: range) -> int:
        return _leading(all(map(eq, slices(circuit, at, at + period), copy)) for at in starts)

    start = middle - period * copies(range(middle - period, -1, -period))
    stop = middle + period * copies(range(middle, len(circuit) - period + 1, period))
    start -= _leading(map(eq, data[max(0, start - period) : start][::-1], gates[::-1]))
    stop += _leading(map(eq, data[stop : stop + period], gates))
    return Run(start, stop, period) if 2 * (stop - start) > len(circuit) else None


def _leading(agreements: Iterable[bool]) -> int:
    return sum(takewhile(bool, agreements))


def _block(gates: Sequence[CircuitInstruction]) -> list[CircuitInstruction]:
    """One instruction for these gates, on just the qubits that they use; or none for none."""
    qubits = list({qubit: None for gate in gates for qubit in gate.qubits})
    body = QuantumCircuit(qubits)
    for gate in gates:
        body._append(gate)
    block = Gate("round", len(qubits), [])
    block.definition = body
    return [CircuitInstruction(block, qubits)] if gates else []
