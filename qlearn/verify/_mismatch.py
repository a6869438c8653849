"""The one way in which a verification fails, and the words that it uses."""

import cmath
import math
import reprlib

import numpy as np

TOLERANCE = 1e-8
BIT_ORDER = "with the qubits in reverse order. Qubit 0 is the rightmost bit."
_TERMS_SHOWN = 4

_short = reprlib.Repr()
_short.maxlist = _short.maxtuple = _short.maxset = _short.maxdict = 12
_short.maxstring = _short.maxother = 60


class Mismatch(AssertionError):
    """An answer differs from its specification. The message says where."""

    __module__ = "qlearn.verify"  # the name that a traceback shows


def require(condition: object, message: str) -> None:
    """Raise `Mismatch(message)` unless the condition holds.

    >>> require(1 + 1 == 2, "the sum is wrong.")
    """
    if not condition:
        raise Mismatch(message)


def brief(value: object) -> str:
    return " ".join(_short.repr(value).split())


def wrong_type(answer: object, wanted: str) -> Mismatch:
    if answer is None:
        return Mismatch(f"the result is None, but it should be {wanted}. Is a `return` missing?")
    kind = type(answer).__name__
    shown = f"the {kind} {brief(answer)}" if isinstance(answer, (str, int, float)) else f"a {kind}"
    return Mismatch(f"the result is {shown}, but it should be {wanted}.")


def number(value: complex, digits: int = 4) -> str:
    """A complex number, without the parts that are rounding error."""
    real, imag = (0.0 if abs(part) < 1e-12 else part for part in (value.real, value.imag))
    imaginary = f"{imag:+.{digits}g}i".replace("+1i", "+i").replace("-1i", "-i")
    if not imag:
        return f"{real:.{digits}g}"
    return f"({real:.{digits}g}{imaginary})" if real else imaginary.lstrip("+")


def distinct(a: complex, b: complex) -> tuple[str, str]:
    """Two numbers, with enough digits to tell them apart."""
    digits = next((d for d in (4, 7, 10) if number(a, d) != number(b, d)), 15)
    return number(a, digits), number(b, digits)


def phase(factor: complex) -> str:
    turns = cmath.phase(factor) / math.pi
    return number(factor) if abs(2 * turns - round(2 * turns)) < 1e-6 else f"exp({turns:.4g}πi)"


def ket(index: int, n: int) -> str:
    return f"|{index:0{n}b}⟩"


def superposition(vector: np.ndarray, n: int) -> str:
    present = np.flatnonzero(abs(vector) > TOLERANCE)
    weights = {"1": "", "-1": "-"}
    terms = [
        weights.get(number(vector[i]), number(vector[i])) + ket(i, n)
        for i in present[:_TERMS_SHOWN]
    ]
    text = " + ".join(terms + ["…"] * (len(present) > _TERMS_SHOWN))
    return text.replace("+ -", "- ") or "0"
