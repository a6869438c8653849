"""The few pieces of symbolic algebra that the package needs, each with a bound on its work."""

import random
from collections.abc import Iterable

import sympy as sp

from qlearn.exact._circuits import MAX_TERMS

_ROUNDING = 1e-9  # how far from 0 an expression that holds floats may be
_DIGITS = 60
_TRIALS = 4
_LONGEST_SIMPLIFIED = 60  # operations; `simplify` can take minutes on more


def afford(terms: int) -> None:
    """Refuse a job before starting it, if it needs too many products."""
    if terms > MAX_TERMS:
        raise ValueError(
            f"This is too large to finish exactly: it needs {terms:,} terms, and the limit is "
            f"{MAX_TERMS:,}. Use fewer symbols or qubits, or use NumPy."
        )


def count_terms(entries: Iterable[sp.Expr]) -> int:
    """The terms in all the different entries, once their brackets are multiplied out."""
    return sum(map(_terms, set(entries)))


def _terms(value: sp.Expr) -> int:
    if value.is_Add:
        return sum(map(_terms, value.args))
    if value.is_Mul:
        return int(sp.prod(map(_terms, value.args)))
    if value.is_Pow and value.exp.is_Integer and value.exp > 0:
        return int(sp.binomial(_terms(value.base) + value.exp - 1, value.exp))
    return 1


def squared_size(entries: Iterable[sp.Expr]) -> sp.Expr:
    """The sum of |x|² over the entries."""
    entries = list(entries)
    afford(sum(_terms(x) ** 2 * (1 + len(x.free_symbols)) for x in set(entries)))
    squares = {x: _square(x) for x in set(entries)}
    return sp.Add(*(squares[x] for x in entries))


def _square(value: sp.Expr) -> sp.Expr:
    if value.is_number and value.has(sp.Float):
        return sum(part**2 for part in value.evalf().as_real_imag())  # with no stray 1e-17i
    return sp.expand(value * value.conjugate())


def neat(value: sp.Expr) -> sp.Expr:
    """A simpler form of the value, if one can be found quickly."""
    if value.is_number and value.has(sp.Float):
        return sp.expand(value.evalf())
    if value.is_Atom or sp.count_ops(value) > _LONGEST_SIMPLIFIED:
        return value
    simple = sp.simplify(sp.expand_complex(value) if value.is_number else value)
    if any(f.args[0].is_Add for f in simple.atoms(sp.sin, sp.cos) - value.atoms(sp.sin, sp.cos)):
        return min(simple, sp.expand_trig(simple), key=sp.count_ops)  # it turns products into sums
    return simple


def is_zero(value: sp.Expr) -> bool:
    """Whether the value is 0 to 50 decimal places, at several values of any symbols.

    This is quick and never undecided, as a guard must be. `qlearn.identities` gives proofs.
    """
    if value.is_Rational:
        return bool(value == 0)
    tolerance = _ROUNDING if value.has(sp.Float) else 1e-50
    symbols, rng = sorted(value.free_symbols, key=str), random.Random(0)
    for _ in range(_TRIALS if symbols else 1):
        number = value.xreplace({s: _sample(s, rng) for s in symbols}).evalf(_DIGITS)
        if not (number.is_number and number.is_finite and abs(number) < tolerance):
            return False
    return True


def _sample(symbol: sp.Symbol, rng: random.Random) -> sp.Expr:
    """A value with nothing special about it, of the kind that the symbol was declared to be."""
    sign = 1 if symbol.is_nonnegative else -1 if symbol.is_nonpositive else rng.choice((1, -1))
    if symbol.is_integer:
        parity = 0 if symbol.is_even else 1 if symbol.is_odd else rng.randrange(2)
        return sp.Integer(sign * (2 * rng.randrange(1, 20) + parity))
    real, imaginary = (sp.Float(rng.uniform(0.1, 7), _DIGITS + 20) for _ in range(2))
    return sign * real + (0 if symbol.is_real else imaginary * sp.I)
