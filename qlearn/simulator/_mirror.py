"""Find gates that mirror each other round a controlled gate.

A controlled X or Z changes the phase of just one state w of its qubits. If gates A† come before it
and A after it, on those same qubits, then together they change the phase of just A·w. The
diffuser's Hadamards are found this way, and so is phase kickback, whoever wrote them.
"""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

from qlearn.simulator._gates import Gate
from qlearn.simulator._reflection import Reflection

Step = Gate | Reflection
Fuse = Callable[[Gate, tuple[Gate, ...]], Step]  # from the centre and A, the one step

_PATIENCE = 8  # give up after this many classical pairs a qubit with no mixing gate among them


def fold_mirrors(gates: list[Gate], fuse: Fuse) -> list[Step]:
    """The same circuit, with each mirrored group that holds a mixing gate as one step."""
    if all(gate.action.classical for gate in gates):
        return list(gates)
    wires = _Wires(gates)
    for centre in wires.midpoints():
        gate = gates[centre]
        suitable = wires.steps[centre] and gate.controls and gate.action.turned_vector
        if suitable and (pairs := wires.mirrored_pairs(centre)):
            after = tuple(gates[late] for late in sorted(late for _, late in pairs))
            wires.replace(centre, pairs, fuse(gate, after))
    return [step for step in wires.steps if step]


class _Wires:
    """The steps, and for each qubit the positions of those that use it and that may change it."""

    def __init__(self, gates: list[Gate]) -> None:
        self.gates = gates
        self.steps: list[Step | None] = list(gates)
        self.users: dict[int, list[int]] = defaultdict(list)
        self.writers: dict[int, list[int]] = defaultdict(list)
        for position, gate in enumerate(gates):
            for qubit in gate.qubits:
                self.users[qubit].append(position)
            for qubit in gate.targets:
                self.writers[qubit].append(position)

    def midpoints(self) -> list[int]:
        """The only possible centres: gates halfway between two mixing gates on some qubit."""
        found = set()
        targets = [() if gate.action.classical else gate.targets for gate in self.gates]
        for qubit, users in self.users.items():
            mixing = [i for i, position in enumerate(users) if qubit in targets[position]]
            found |= {users[(i + j) // 2] for i, j in pairwise(mixing) if (i + j) % 2 == 0}
        # The widest go first, or a narrow gate would take a Hadamard that its neighbour needs.
        return sorted(found, key=lambda position: (-len(self.gates[position].qubits), position))

    def mirrored_pairs(self, centre: int) -> list[tuple[int, int]]:
        """Pairs of positions, from the inside out, as far as the last pair of mixing gates."""
        qubits = self.gates[centre].qubits
        taken = {centre}
        pairs: list[tuple[int, int]] = []
        useful, growing = 0, True
        while growing and len(pairs) - useful <= _PATIENCE * len(qubits):
            growing = False
            for qubit in qubits:
                pair = self._neighbours(qubit, centre, taken)
                if pair and self._mirror(*pair, qubits, taken):
                    taken.update(pair)
                    pairs.append(pair)
                    growing = True
                    if not self.gates[pair[0]].action.classical:
                        useful = len(pairs)
        return pairs[:useful]

    def replace(self, centre: int, pairs: list[tuple[int, int]], step: Step) -> None:
        for early, late in pairs:
            self.steps[early] = self.steps[late] = None
        self.steps[centre] = step
        for qubit in step.qubits:
            insort(self.writers[qubit], centre)

    def _neighbours(self, qubit: int, centre: int, taken: set[int]) -> tuple[int, int] | None:
        users = self.users[qubit]
        left = right = bisect_left(users, centre)
        while left >= 0 and (users[left] in taken or not self.steps[users[left]]):
            left -= 1
        while right < len(users) and (users[right] in taken or not self.steps[users[right]]):
            right += 1
        return (users[left], users[right]) if left >= 0 and right < len(users) else None

    def _mirror(self, early: int, late: int, qubits: frozenset[int], taken: set[int]) -> bool:
        """Whether the two gates undo each other, and commute with all that is left between them."""
        first, last = self.gates[early], self.gates[late]
        unchanged = self.steps[early] is first and self.steps[late] is last
        if not (unchanged and first.qubits <= qubits and first.undoes(last)):
            return False
        for qubit in first.qubits:
            obstacles = self.users[qubit] if qubit in first.targets else self.writers[qubit]
            between = obstacles[bisect_right(obstacles, early) : bisect_left(obstacles, late)]
            if any(self.steps[position] and position not in taken for position in between):
                return False
        return True
