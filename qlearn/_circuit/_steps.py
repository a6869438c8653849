"""Any Qiskit circuit as four kinds of step: operations, measurements, resets and choices."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import (
    CASE_DEFAULT,
    Barrier,
    BoxOp,
    CircuitInstruction,
    Clbit,
    ControlFlowOp,
    Delay,
    ForLoopOp,
    Gate,
    IfElseOp,
    Measure,
    Operation,
    Reset,
    SwitchCaseOp,
)
from qiskit.circuit.library import GlobalPhaseGate, MCXGate

from qlearn._circuit._conditions import Condition, among, condition

MAX_UNROLLED = 10_000_000  # gates that one loop or power may stand for
_SLICE = 128  # instructions: so few that the garbage collector is not woken
USE_AER = "Use Qiskit Aer (qiskit_aer.AerSimulator) for such a circuit."

Placed = tuple[Operation, tuple[int, ...]]  # an operation and the qubits that it acts on


class NotUnitary(ValueError):
    """The circuit does something that no matrix describes."""


class Unsupported(NotUnitary):
    """It is no measurement, reset or choice either: noise, say, or a gate with no definition."""


@dataclass(frozen=True)
class Measurement:
    qubit: int
    clbit: int


@dataclass(frozen=True)
class ToZero:
    """A reset."""

    qubit: int


@dataclass(frozen=True)
class Choice:
    condition: Condition
    then: list["Step"]
    otherwise: list["Step"]


Step = Placed | Measurement | ToZero | Choice


class Program(NamedTuple):
    """A circuit's steps, without its global phase and its final measurements.

    A measurement is final if nothing later touches its qubit or depends on its bit. For those,
    `readout` gives the qubit that is measured into each classical bit.
    """

    steps: list[Step]
    readout: dict[int, int]

    @property
    def unitary(self) -> bool:
        return set(map(type, self.steps)) <= {tuple}

    @property
    def measured(self) -> dict[int, int]:
        """Every classical bit that is measured into, with the last qubit to be so."""
        early = (step for step in every_step(self.steps) if isinstance(step, Measurement))
        return {step.clbit: step.qubit for step in early} | self.readout


def require_circuit(circuit: object) -> None:
    if not isinstance(circuit, QuantumCircuit):
        raise TypeError(f"Expected a QuantumCircuit, not a {type(circuit).__name__}.")


def require_values(circuit: QuantumCircuit) -> None:
    require_circuit(circuit)
    if circuit.parameters:
        raise ValueError(
            f"The circuit's parameter {circuit.parameters[0]} has no value. "
            "Use circuit.assign_parameters first."
        )


def read(circuit: QuantumCircuit, from_zero: bool = False) -> Program:
    """Barriers are dropped. Blocks and loops stay whole, unless they measure or reset.

    With `from_zero` the circuit starts in |0…0⟩, so the reset of an untouched qubit is dropped too.
    """
    require_circuit(circuit)
    reader = _Reader(from_zero)
    steps = reader.steps(circuit, range(circuit.num_qubits), range(circuit.num_clbits))
    return _with_readout(steps) if circuit.num_clbits else Program(steps, {})


def slices(circuit: QuantumCircuit, start: int, stop: int) -> Iterator[list[CircuitInstruction]]:
    """Qiskit gives a slice many times faster than it gives the same items singly."""
    data = circuit.data
    return (data[at : min(at + _SLICE, stop)] for at in range(start, stop, _SLICE))


def every_step(steps: Iterable[Step]) -> Iterator[Step]:
    """The steps, with those of both sides of a choice after that choice."""
    for step in steps:
        yield step
        if isinstance(step, Choice):
            yield from every_step(step.then + step.otherwise)


def passes(loop: BoxOp | ForLoopOp) -> Iterator[QuantumCircuit]:
    """The body, once for each time that it runs."""
    values, counter, body = loop.params if isinstance(loop, ForLoopOp) else ([0], None, loop.body)
    require_unrollable(len(values) * max(1, len(body)))
    for value in values:
        counted = counter is not None and counter in body.parameters
        yield body.assign_parameters({counter: value}) if counted else body


def require_unrollable(gates: int) -> None:
    if gates > MAX_UNROLLED:
        raise ValueError(
            f"A loop or a power stands for {gates:,} gates, and the limit is {MAX_UNROLLED:,}."
        )


def acts_classically(operation: Operation) -> bool:
    """Whether it measures, resets or chooses, at any depth."""
    if isinstance(operation, Gate):
        return False
    if isinstance(operation, (BoxOp, ForLoopOp)):
        bodies = operation.blocks
    elif isinstance(operation, (Measure, Reset, ControlFlowOp)):
        return True
    else:
        bodies = [getattr(operation, "definition", None) or ()]
    return any(acts_classically(step.operation) for body in bodies for step in body)


class _Reader:
    def __init__(self, from_zero: bool) -> None:
        self._from_zero = from_zero
        self._touched: set[int] = set()
        self._unitary: dict[int, Operation] = {}  # blocks already looked through, by identity

    def steps(
        self, circuit: QuantumCircuit, qubits: Sequence[int], clbits: Sequence[int]
    ) -> list[Step]:
        wire = dict(zip(circuit.qubits, qubits, strict=True))
        place = dict(zip(circuit.clbits, clbits, strict=True))
        steps: list[Step] = []
        seen: dict[object, Placed] = {}  # a step that comes again is the same object
        key: object
        for instruction in chain.from_iterable(slices(circuit, 0, len(circuit))):
            operation = instruction.operation
            if type(operation) is MCXGate:  # Qiskit makes a new object for each of these
                key = (operation.ctrl_state, operation.label), instruction.qubits
            else:
                key = id(operation), instruction.qubits
            if step := seen.get(key):
                steps.append(step)
                continue
            on = tuple(map(wire.__getitem__, instruction.qubits))
            if standard := instruction.is_standard_gate():
                operation = _as_stored(instruction)
            elif Gate not in type(operation).__mro__:
                if isinstance(operation, (Barrier, Delay)):
                    continue
                if id(operation) not in self._unitary and acts_classically(operation):
                    steps += self._opened(operation, on, instruction.clbits, place)
                    continue
                self._unitary[id(operation)] = operation
            self._touched.update(on)
            steps.append(placed := (operation, on))
            if not (standard and operation.params):  # one object may have had several angles
                seen[key] = placed
        return steps

    def _opened(
        self,
        operation: Operation,
        on: tuple[int, ...],
        bits: Sequence[Clbit],
        place: dict[Clbit, int],
    ) -> list[Step]:
        into = [place[bit] for bit in bits]

        def inside(body: QuantumCircuit) -> list[Step]:
            phase = [(GlobalPhaseGate(body.global_phase), ())] if body.global_phase != 0 else []
            return [*phase, *self.steps(body, on, into)]

        if isinstance(operation, Measure):
            return [Measurement(on[0], into[0])]
        if isinstance(operation, Reset):
            return [] if self._from_zero and on[0] not in self._touched else [ToZero(on[0])]
        if isinstance(operation, (BoxOp, ForLoopOp)):
            return [step for body in passes(operation) for step in inside(body)]
        if not isinstance(operation, ControlFlowOp):
            return inside(operation.definition)
        cases, default = _cases(operation, place)
        steps = [] if default is None else inside(default)
        for test, body in reversed(cases):
            if len(test.values) == 2 ** len(test.clbits):
                steps = inside(body)
            elif test.values:
                steps = [Choice(test, inside(body), steps)]
        return steps


def _as_stored(instruction: CircuitInstruction) -> Gate:
    """A standard gate as Qiskit runs it: by the kind and the angles that it had when appended.

    The object that was appended may have been changed since, or be of a subclass.
    """
    gate, angles = instruction.operation, instruction.params
    kind = next(kind for kind in gate.base_class.__mro__ if kind.__module__.startswith("qiskit."))
    if kind is gate.base_class and gate.params == angles:
        return gate
    stored = kind(*angles, label=gate.label)
    checkable = kind is not gate.base_class and not stored.is_parameterized()
    if checkable and not np.allclose(gate.to_matrix(), stored.to_matrix(), rtol=0, atol=1e-12):
        raise Unsupported(
            f"{gate.base_class.__name__} has a matrix of its own, but Qiskit runs it as the "
            f"{kind.__name__} that it derives from. Derive it from Gate instead."
        )
    return stored


def _cases(
    operation: ControlFlowOp, place: dict[Clbit, int]
) -> tuple[list[tuple[Condition, QuantumCircuit]], QuantumCircuit | None]:
    """Each condition with its body, and the body for when none holds."""
    try:
        if isinstance(operation, IfElseOp):
            then, otherwise = operation.params
            return [(condition(operation.condition, place), then)], otherwise
        if isinstance(operation, SwitchCaseOp):
            listed = list(operation.cases_specifier())
            default = listed.pop()[1] if listed and CASE_DEFAULT in listed[-1][0] else None
            tests = [(among(operation.target, case, place), body) for case, body in listed]
            return [(part, body) for test, body in tests for part in test.parts()], default
        raise ValueError("only if_test, switch, for_loop and box are")
    except ValueError as error:
        raise Unsupported(f"This '{operation.name}' is not supported: {error}. {USE_AER}") from None


def _with_readout(steps: list[Step]) -> Program:
    """Go backwards, keeping track of the qubits and bits that are still to be used."""
    first = next((i for i, step in enumerate(steps) if isinstance(step, Measurement)), len(steps))
    qubits: set[int] = set()
    clbits: set[int] = set()
    kept: list[Step] = []
    readout: dict[int, int] = {}
    for step in reversed(steps[first:]):
        if isinstance(step, Measurement) and step.qubit not in qubits and step.clbit not in clbits:
            readout.setdefault(step.clbit, step.qubit)
            continue
        kept.append(step)
        for part in every_step([step]):
            if isinstance(part, Choice):
                clbits.update(part.condition.clbits)
            else:
                qubits.update(part[1] if isinstance(part, tuple) else [part.qubit])
            if isinstance(part, Measurement):
                clbits.add(part.clbit)
    return Program(steps[:first] + kept[::-1], dict(sorted(readout.items())))
