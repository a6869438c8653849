"""What the widgets that step through a circuit on two operands share."""

from typing import Any

import traitlets

from qlearn.widgets._base import Widget


class OperandsWidget(Widget):
    """Keeps each setting within the bound that `_largest` gives for the current `bits`."""

    bits: Any

    def _largest(self) -> dict[str, int]:
        raise NotImplementedError

    @traitlets.validate("a", "b", "rounds", "steps")
    def _fits(self, proposal: Any) -> int:
        name = proposal.trait.name
        if proposal.value > (most := self._largest()[name]):
            raise traitlets.TraitError(
                f"With {self.bits} bits, {name} is at most {most}, not {proposal.value}."
            )
        return int(proposal.value)

    @traitlets.observe("bits")
    def _shrink(self, _: Any) -> None:
        for name, most in self._largest().items():
            setattr(self, name, min(getattr(self, name), most))
