"""Checks on arguments, so that every package refuses bad input in the same words."""

from collections.abc import Iterable
from numbers import Integral
from typing import TypeVar

T = TypeVar("T")


def whole(value: object, name: str, minimum: int = 0, maximum: int | None = None) -> int:
    """Return `value` as an `int`. NumPy and SymPy integers count; floats and booleans do not."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    number = int(value)
    if number < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {number}.")
    if maximum is not None and number > maximum:
        raise ValueError(f"{name} must be at most {maximum:,}, not {number:,}.")
    return number


def one_of(value: T, name: str, choices: Iterable[object]) -> T:
    """Return `value` if it is among `choices`, and otherwise list them."""
    allowed = list(choices)
    if value not in allowed:
        raise ValueError(f"Unknown {name} {value!r}. Choose from: {', '.join(map(str, allowed))}.")
    return value
