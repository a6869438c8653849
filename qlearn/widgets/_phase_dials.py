"""The Fourier transform of a basis state, one dial a qubit."""

from fractions import Fraction
from typing import Any

import traitlets

from qlearn.widgets._base import Widget, bounded


class PhaseDials(Widget, view="phase-dials", uses=("dial",)):
    """The phase of each qubit after the Fourier transform of |x⟩, and the wave that they make.

    Attributes:
        qubits: 1 to 6.
        x: The input, 0 to 2**qubits - 1. It loses its top bits when `qubits` shrinks.
        swaps: Whether the circuit ends with its swaps.

    >>> PhaseDials(qubits=3, x=5)
    PhaseDials(qubits=3, x=5, swaps=True): turns 5/8, 1/4, 1/2 from qubit 0 up
    """

    qubits = bounded(3, 1, 6)
    x = bounded(0, 0, 2**6 - 1)
    swaps = traitlets.Bool(True).tag(sync=True)

    @property
    def turns(self) -> list[Fraction]:
        """Each qubit's phase as a fraction of a whole turn, from qubit 0 up."""
        unswapped = [Fraction(self.x, 2 ** (j + 1)) % 1 for j in range(self.qubits)]
        return unswapped[::-1] if self.swaps else unswapped

    @traitlets.validate("x")
    def _fits(self, proposal: Any) -> int:
        if proposal.value >= 2**self.qubits:
            raise traitlets.TraitError(
                f"With qubits={self.qubits} the largest x is {2**self.qubits - 1}, "
                f"not {proposal.value}."
            )
        return int(proposal.value)

    @traitlets.observe("qubits")
    def _shrink(self, _: Any) -> None:
        self.x %= 2**self.qubits

    def __repr__(self) -> str:
        return (
            f"PhaseDials(qubits={self.qubits}, x={self.x}, swaps={self.swaps}): "
            f"turns {', '.join(map(str, self.turns))} from qubit 0 up"
        )
