"""I + (λ - 1)|φ⟩⟨φ| as one step. With λ = -1 it is a reflection, as in Grover's diffuser."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qlearn.simulator._branches import Branches
from qlearn.simulator._table import tabulate


@dataclass(frozen=True, eq=False)
class Reflection:
    """Multiply the part of the state along `axis`, a state of these qubits, by `factor`."""

    qubits: frozenset[int]
    axis: Callable[[], Branches]  # prepared on demand, since a circuit may have many
    factor: complex

    def plan(self, state: Branches) -> Callable[[Branches], None]:
        """Work out the table for these planes. The result fits any amplitudes."""
        axis = self.axis()
        arrange = tabulate(state, {q: axis.planes.get(q, 0) for q in self.qubits}, len(axis))
        phi, gain = axis.amplitudes, self.factor - 1
        uniform = bool((phi == phi[0]).all())

        def apply(state: Branches) -> None:
            table = arrange(state)
            if uniform:  # inversion about the mean
                table += gain * table.mean(axis=1, keepdims=True)
            else:
                table += np.outer(gain * np.vecdot(phi, table), phi)

        return apply
