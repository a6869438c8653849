"""Gates that make no new branches: X, Toffoli, swaps and phases, all as operations on planes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qlearn._planes import Plane, unpack
from qlearn.simulator._branches import Branches
from qlearn.simulator._gates import Gate


@dataclass(frozen=True, eq=False)
class Stretch:
    """A run of classical gates."""

    gates: tuple[Gate, ...]

    @cached_property
    def qubits(self) -> frozenset[int]:
        return frozenset().union(*(gate.qubits for gate in self.gates))

    def plan(self, state: Branches) -> Callable[[Branches], None]:
        """Work out what the gates do to these planes. The result fits any amplitudes."""
        written = {qubit for gate in self.gates for qubit in gate.targets}
        state.reserve(len(state), len(written | state.planes.keys()))
        planes, phases = self._evaluate(dict(state.planes), len(state))
        for qubit, before in state.planes.items():
            if planes.get(qubit) == before:  # keep the old object: comparing it is then instant
                planes[qubit] = before
        planes = {qubit: plane for qubit, plane in planes.items() if plane}
        turned = np.flatnonzero(phases != 1)
        where = turned if 8 * len(turned) < len(state) else slice(None)
        factors = phases[where].astype(complex, copy=False)

        def apply(state: Branches) -> None:
            state.planes = dict(planes)
            state.amplitudes[where] *= factors

        return apply

    def _evaluate(self, planes: dict[int, Plane], size: int) -> tuple[dict[int, Plane], np.ndarray]:
        everywhere, negated = (1 << size) - 1, 0
        phases: np.ndarray = np.ones(size, np.int8)  # while they are only signs
        for gate in self.gates:
            active = everywhere
            for qubit, value in gate.controls:
                plane = planes.get(qubit, 0)
                active &= plane if value else plane ^ everywhere
            if gate.action.is_not:
                planes[gate.targets[0]] = planes.get(gate.targets[0], 0) ^ active
                continue
            cases = [active]  # cases[v] marks the branches whose targets hold the number v
            for qubit in gate.targets:
                ones = [case & planes.get(qubit, 0) for case in cases]
                cases = [case ^ one for case, one in zip(cases, ones, strict=True)] + ones
            for old, (new, phase) in enumerate(gate.action.moves):
                for i, qubit in enumerate(gate.targets):
                    if (old ^ new) >> i & 1:
                        planes[qubit] = planes.get(qubit, 0) ^ cases[old]
                if phase == -1:
                    negated ^= cases[old]
                elif phase != 1 and cases[old]:
                    phases = phases.astype(complex, copy=False)
                    np.multiply(phases, phase, out=phases, where=unpack(cases[old], size))
        if negated:
            np.negative(phases, out=phases, where=unpack(negated, size))
        return planes, phases
