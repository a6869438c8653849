"""Turn a circuit into steps: stretches of classical gates, reflections, and mixing gates."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from itertools import groupby
from math import prod

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Operation

from qlearn._circuit import Controls, Placed, block_steps, primitives, rolled, runs, split
from qlearn.simulator._branches import Branches
from qlearn.simulator._classical import Stretch
from qlearn.simulator._gates import Catalogue, Gate
from qlearn.simulator._mirror import Step, fold_mirrors
from qlearn.simulator._mixing import mix
from qlearn.simulator._networks import fold_networks
from qlearn.simulator._reflection import Reflection

Simple = Stretch | Reflection | Gate


@dataclass(frozen=True, eq=False)
class Repeat:
    steps: list[Simple]
    times: int

    @cached_property
    def qubits(self) -> frozenset[int]:
        return frozenset().union(*(step.qubits for step in self.steps))


Program = list[Simple | Repeat]


@dataclass(frozen=True, eq=False, slots=True)
class _Block:
    gates: tuple[Gate, ...]
    steps: list[Simple] | None  # its finished steps, if its neighbours could add nothing
    phase: complex  # its global phase, which those steps leave out


class Compiler:
    """Equal parts of a circuit become the same step, whether or not they were written as blocks."""

    def __init__(self, max_bytes: int) -> None:
        self._max_bytes = max_bytes
        self._catalogue = Catalogue()
        self._opened: dict[int, tuple[Operation, list[Gate]]] = {}  # by id, which it keeps its own
        self._stretch = cache(Stretch)
        self._block = cache(self._finished)
        self._fuse = cache(self._fused)
        self._axis = lru_cache(maxsize=2)(self._prepared)

    def program(self, circuit: QuantumCircuit) -> Program:
        return self.compile(split(rolled(circuit), from_zero=True)[0])

    def compile(self, operations: list[Placed]) -> Program:
        program: Program = []
        pending: list[Gate] = []
        phase: complex = 1  # applied once, since it takes a pass over every amplitude
        for block, times in self._repeated(self._blocks(operations)):
            if block.steps is None:
                pending += block.gates * times
            else:
                program += [*self._steps(pending), Repeat(block.steps, times)]
                pending, phase = [], phase * block.phase**times
        if phase != 1:
            pending.append(self._phase(phase, ()))
        return [*program, *self._steps(pending)]

    def _blocks(self, operations: list[Placed]) -> list[_Block]:
        """Each operation's block. Those with equal gates are the same object."""
        distinct = dict(zip(map(id, operations), operations, strict=True))
        blocks = {key: self._block(self._placed(step)) for key, step in distinct.items()}
        return [blocks[id(step)] for step in operations]

    def _repeated(self, blocks: list[_Block]) -> Iterator[tuple[_Block, int]]:
        """The blocks, each with how many times it comes in a row. A run of them may become one."""
        done = 0
        for start, stop, period in runs(blocks):
            times, spare = divmod(stop - start, period)
            for first in dict.fromkeys([start + spare, start]):  # a round may begin at either
                gates = (gate for block in blocks[first : first + period] for gate in block.gates)
                if (body := self._block(tuple(gates))).steps is not None:
                    yield from _counted(blocks[done:first])
                    yield body, times
                    done = first + times * period
                    break
        yield from _counted(blocks[done:])

    def _finished(self, gates: tuple[Gate, ...]) -> _Block:
        mixes = len(gates) > 2 and not all(gate.action.classical for gate in gates)
        steps = self._steps([gate for gate in gates if gate.qubits]) if mixes else []
        kinds = set(map(type, steps))
        phase = prod(gate.action.moves[0][1] for gate in gates if not gate.qubits)
        return _Block(gates, steps if Reflection in kinds and Gate not in kinds else None, phase)

    def _placed(self, step: Placed) -> tuple[Gate, ...]:
        operation, qubits = step
        if id(operation) not in self._opened:
            self._opened[id(operation)] = operation, self._open(operation)
        gates = self._opened[id(operation)][1]
        moved = {gate: self._catalogue.moved(gate, qubits) for gate in set(gates)}
        return tuple(map(moved.__getitem__, gates))

    def _open(self, operation: Operation) -> list[Gate]:
        """Its gates, on the qubits 0, 1, 2, … A block that comes again in it is opened once."""
        if (steps := block_steps(operation)) is None:
            return list(map(self._catalogue.from_primitive, primitives(operation)))
        placed = {key: self._placed(step) for key, step in {id(s): s for s in steps}.items()}
        return [gate for step in steps for gate in placed[id(step)]]

    def _steps(self, gates: list[Gate]) -> list[Simple]:
        return self._grouped(fold_mirrors(fold_networks(gates, self._catalogue), self._fuse))

    def _grouped(self, steps: Iterable[Step]) -> list[Simple]:
        program: list[Simple] = []
        for classical, run in groupby(steps, lambda s: isinstance(s, Gate) and s.action.classical):
            members = tuple(run)
            program += [self._stretch(members)] if classical else members
        return program

    def _fused(self, centre: Gate, after: tuple[Gate, ...]) -> Step:
        assert centre.action.turned_vector
        factor, axis = centre.action.turned_vector[1], self._axis(centre, after)
        if len(axis) > 1:
            return Reflection(centre.qubits, partial(self._axis, centre, after), factor)
        controls = tuple((qubit, axis.planes.get(qubit, 0)) for qubit in centre.qubits)
        return self._phase(factor, controls)

    def _phase(self, factor: complex, controls: Controls) -> Gate:
        return self._catalogue.gate(self._catalogue.action(np.array([[factor]])), (), controls)

    def _prepared(self, centre: Gate, after: tuple[Gate, ...]) -> Branches:
        """The one state whose phase the centre changes, carried through the gates after it."""
        assert centre.action.turned_vector
        w = centre.action.turned_vector[0]
        planes = {qubit: (1 << len(w)) - 1 for qubit, value in centre.controls if value}
        axis = Branches(w.copy(), planes | dict.fromkeys(centre.targets, 0b10), self._max_bytes)
        for step in self._grouped(after):
            if isinstance(step, Gate):
                mix(axis, step)
            else:
                step.plan(axis)(axis)
        axis.prune()
        return axis


def _counted(blocks: list[_Block]) -> Iterator[tuple[_Block, int]]:
    return ((block, len(list(same))) for block, same in groupby(blocks))
