"""Judge a circuit whose gates make superpositions or phases, such as a Fourier adder.

Many inputs go through in one run: they are put in superposition, and further qubits keep a copy of
each, so that what becomes of one input never mixes with what becomes of another.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector

from qlearn._flatten import split
from qlearn.verify._mismatch import TOLERANCE, Mismatch, distinct, phase
from qlearn.verify._proof import Proof, explain, tally
from qlearn.verify._sample import NO_SAMPLE, sample
from qlearn.verify._specification import NO_INPUT, Specification

SAMPLES = 32
_INPUT_BITS = {"auto": 12, "exhaustive": 16, "sampling": -1}
_BATCH_BITS = 8

State = dict[int, complex]


def judge(circuit: QuantumCircuit, spec: Specification, method: str, seed: int) -> Proof:
    bits = len(spec.input_qubits)
    if method == "sat":
        raise ValueError(
            "A SAT proof needs a circuit of X and swap gates, with or without controls."
        )
    sampled = bits > _INPUT_BITS[method]
    if sampled and method == "exhaustive":
        raise ValueError(
            f"{bits} input bits are too many to try exhaustively. The limit on amplitudes is "
            f"{_INPUT_BITS[method]}."
        )
    low = 0 if sampled else min(bits, _BATCH_BITS, max(0, 16 - spec.width))
    firsts = sample(spec, SAMPLES, seed) if sampled else range(0, spec.total, 2**low)
    valid, wrong, complaint = 0, 0, ""
    reference: tuple[int, complex] | None = None  # the first input that is right, and its phase
    for index, end, state in _outcomes(circuit, spec, firsts, low):
        valid += 1
        if state.keys() == {end}:
            reference = reference or (index, state[end])
            if abs(state[end] - reference[1]) <= TOLERANCE:
                continue
        wrong += 1
        complaint = complaint or _explain(spec, index, end, state, reference)
    if not valid:
        raise ValueError(NO_SAMPLE if sampled else NO_INPUT)
    if wrong:
        raise Mismatch(f"{complaint} {tally(valid - wrong, valid, sampled)}")
    return Proof("sampling" if sampled else "exhaustive", valid, spec.total, on_amplitudes=True)


def _outcomes(
    circuit: QuantumCircuit, spec: Specification, firsts: Sequence[int], low: int
) -> Iterator[tuple[int, int, State]]:
    """For each valid input: its number, where it should end, and the state that it becomes."""
    for first in firsts:
        ends = [spec.end(first + k) for k in range(2**low)]
        if any(end is not None for end in ends):
            for k, state in enumerate(_run(circuit, spec, first, low)):
                if (end := ends[k]) is not None:
                    yield first + k, end, state


def _run(circuit: QuantumCircuit, spec: Specification, first: int, low: int) -> list[State]:
    """What becomes of the 2^low inputs from number `first` on."""
    whole = QuantumCircuit(spec.width + low)
    for i, qubit in enumerate(spec.input_qubits):
        if i < low:
            whole.h(spec.width + i)
            whole.cx(spec.width + i, qubit)
        elif first >> i & 1:
            whole.x(qubit)
    for operation, qubits in split(circuit)[0]:
        whole.append(operation, qubits, copy=False)
    states: list[State] = [{} for _ in range(2**low)]
    vector = Statevector(whole).data
    for position, amplitude in ((int(i), vector[i]) for i in np.flatnonzero(abs(vector) > 1e-13)):
        k, basis = divmod(position, 1 << spec.width)
        if abs(scaled := amplitude * 2 ** (low / 2)) > TOLERANCE:
            states[k][basis] = scaled
    return states


def _explain(
    spec: Specification, index: int, end: int, state: State, reference: tuple[int, complex] | None
) -> str:
    given = spec.describe(index)
    if reference and state.keys() == {end}:
        return (
            f"the result is right, but {given} gains the phase {phase(state[end] / reference[1])} "
            f"relative to {spec.describe(reference[0])}. In a superposition, that changes the state."
        )
    if len(state) == 1:
        return explain(spec, index, min(state))
    chances = {basis: abs(amplitude) ** 2 for basis, amplitude in state.items() if basis != end}
    likeliest = min(chances, key=lambda basis: (-float(f"{chances[basis]:.6g}"), basis))
    return (
        f"the circuit ends in a superposition of {len(state):,} basis states. With probability "
        f"{distinct(chances[likeliest], 1)[0]}, {explain(spec, index, likeliest)}"
    )
