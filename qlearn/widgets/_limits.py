"""Settings whose largest value depends on other settings."""

from collections.abc import Callable
from typing import Any, Self

import traitlets


class Limit:
    """Decorates a widget's method that gives the largest value of the named settings.

    A larger value is refused. When a trait in `given` changes, a setting that no longer fits
    becomes the largest value; or with `wrap`, it loses its top bits.
    """

    def __init__(self, *names: str, given: tuple[str, ...] = (), wrap: bool = False) -> None:
        self._names, self._given, self._wrap = names, given, wrap

    def __call__(self, largest: Callable[[Any], int]) -> Self:
        self._largest = largest
        return self

    def __set_name__(self, owner: type[traitlets.HasTraits], name: str) -> None:
        handlers: dict[str, Any] = {f"{name}_check": traitlets.validate(*self._names)(self._check)}
        if self._given:
            handlers[f"{name}_shrink"] = traitlets.observe(*self._given)(self._shrink)
        for attribute, handler in handlers.items():
            setattr(owner, attribute, handler)
            handler.class_init(owner, attribute)  # as if it stood in the class's body

    def _check(self, widget: Any, proposal: Any) -> int:
        if proposal.value > (most := self._largest(widget)):
            causes = ", ".join(f"{name}={getattr(widget, name)!r}" for name in self._given)
            when = f" when {causes}" if causes else ""
            raise traitlets.TraitError(
                f"{proposal.trait.name} must be at most {most}{when}, not {proposal.value}."
            )
        return int(proposal.value)

    def _shrink(self, widget: Any, _: Any) -> None:
        most = self._largest(widget)
        for name in self._names:
            value = getattr(widget, name)
            setattr(widget, name, value % (most + 1) if self._wrap else min(value, most))
