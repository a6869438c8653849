"""What the widgets about a search share."""

from typing import Any

import traitlets

from qlearn.widgets._base import Widget, bounded


class SearchWidget(Widget):
    """Keeps `solutions` within 2**qubits. A subclass may give both other ranges."""

    qubits = bounded(3, 1, 10)
    solutions = bounded(1, 0, 2**10)

    @traitlets.validate("solutions")
    def _fits(self, proposal: Any) -> int:
        if proposal.value > 2**self.qubits:
            raise traitlets.TraitError(
                f"{self.qubits} qubits hold at most {2**self.qubits} solutions, "
                f"not {proposal.value}."
            )
        return int(proposal.value)

    @traitlets.observe("qubits")
    def _shrink(self, _: Any) -> None:
        self.solutions = min(self.solutions, 2**self.qubits)
