"""What the Fourier transform makes of a state that repeats."""

from typing import Any

import numpy as np
import traitlets

from qlearn.widgets._base import Widget, bounded


class PeriodSpectrum(Widget, view="period-spectrum"):
    """An equal superposition of offset, offset + period, …, before and after the transform.

    Attributes:
        qubits: 2 to 8.
        period: 1 to 2**qubits. It shrinks to fit when `qubits` does.
        offset: 0 to period - 1. It shrinks to fit when `period` does.

    >>> PeriodSpectrum(qubits=4, period=4, offset=1)
    PeriodSpectrum(qubits=4, period=4, offset=1): outcome 0 has 25.0%
    """

    qubits = bounded(5, 2, 8)
    period = bounded(4, 1, 2**8)
    offset = bounded(0, 0, 2**8 - 1)

    @property
    def probabilities(self) -> np.ndarray:
        """The chance of each outcome after the transform."""
        comb = np.zeros(2**self.qubits)
        comb[self.offset :: self.period] = 1
        return np.abs(np.fft.ifft(comb, norm="ortho")) ** 2 / comb.sum()

    @traitlets.validate("period", "offset")
    def _fits(self, proposal: Any) -> int:
        name = proposal.trait.name
        cause, most = (
            ("qubits", 2**self.qubits) if name == "period" else ("period", self.period - 1)
        )
        if proposal.value > most:
            raise traitlets.TraitError(
                f"With {cause}={getattr(self, cause)} the {name} is at most {most}, "
                f"not {proposal.value}."
            )
        return int(proposal.value)

    @traitlets.observe("qubits", "period")
    def _shrink(self, _: Any) -> None:
        self.period = min(self.period, 2**self.qubits)
        self.offset = min(self.offset, self.period - 1)

    def __repr__(self) -> str:
        return (
            f"PeriodSpectrum(qubits={self.qubits}, period={self.period}, offset={self.offset}): "
            f"outcome 0 has {self.probabilities[0]:.1%}"
        )
