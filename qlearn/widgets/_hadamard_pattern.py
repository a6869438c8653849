"""The signs of the Hadamard transform."""

from typing import Any

import traitlets

from qlearn.widgets._base import Widget, bounded


class HadamardPattern(Widget, view="hadamard-pattern"):
    """The matrix of H on every qubit as a picture of its signs, with one entry worked out.

    Attributes:
        qubits: 1 to 6.
        row: 0 to 2**qubits - 1. It loses its top bits when `qubits` shrinks.
        column: Likewise.
        blocks: Whether to outline the four copies of the next smaller pattern.

    >>> HadamardPattern(qubits=3, row=0b110, column=0b011)
    HadamardPattern(qubits=3, row=6, column=3): sign -1
    """

    qubits = bounded(3, 1, 6)
    row = bounded(0, 0, 2**6 - 1)
    column = bounded(0, 0, 2**6 - 1)
    blocks = traitlets.Bool(False).tag(sync=True)

    @property
    def sign(self) -> int:
        """The sign of the chosen entry: -1 if its row and column share an odd number of ones."""
        return -1 if (self.row & self.column).bit_count() % 2 else 1

    @traitlets.validate("row", "column")
    def _fits(self, proposal: Any) -> int:
        if proposal.value >= 2**self.qubits:
            raise traitlets.TraitError(
                f"With qubits={self.qubits} the last {proposal.trait.name} is "
                f"{2**self.qubits - 1}, not {proposal.value}."
            )
        return int(proposal.value)

    @traitlets.observe("qubits")
    def _shrink(self, _: Any) -> None:
        self.row %= 2**self.qubits
        self.column %= 2**self.qubits

    def __repr__(self) -> str:
        return (
            f"HadamardPattern(qubits={self.qubits}, row={self.row}, column={self.column}): "
            f"sign {self.sign:+}"
        )
