"""Decide one equation, inequality or Boolean equivalence.

Only SymPy's algebra can prove a claim. Trying values can refute it, and never passes it, unless
the claim itself holds floats; then the verdict says so.
"""

import random
from collections.abc import Iterator

import sympy as sp
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from qlearn.identities._result import Verdict

TOLERANCE = 1e-10  # relative to the larger side, or absolute below 1
_TRIALS = 24
_DIGITS = 40

Finding = tuple[Verdict, str]  # the text explains a verdict of false or undecided
Point = dict[sp.Symbol, sp.Expr]

_VALUES = [
    *map(sp.Integer, (0, 1, 2, 3, 4, 5, 6, 7, 8, -1, -2, -3)),
    *(sp.Rational(p, q) for p, q in ((1, 3), (5, 7), (7, 5), (11, 3), (-2, 7), (-13, 4))),
    *(1 + 2 * sp.I, sp.Rational(-1, 2) + sp.I / 3, 3 * sp.I, sp.sqrt(2)),
]


def equation(left: sp.Expr, right: sp.Expr) -> Finding:
    floats = left.has(sp.Float) or right.has(sp.Float)
    if left.has(sp.nan, sp.zoo) or right.has(sp.nan, sp.zoo):
        return "undecided", f"one side is undefined: {left} against {right}"
    if left == right:
        return ("numerical" if floats else "proved"), ""
    difference = left - right
    if not floats and sp.expand(difference) == 0:
        return "proved", ""
    compared = False
    for point in _points(left.free_symbols | right.free_symbols):
        a, b = _value(left, point), _value(right, point)
        if a is None or b is None:
            continue
        compared = True
        if abs(a - b) > (TOLERANCE if floats else 1e-25) * max(1, abs(a), abs(b)):
            return "false", f"the left side is {left} but the right side is {right}{_at(point)}"
    if floats and compared:
        return "numerical", ""
    if not floats and any(form == 0 for form in _simpler(difference)):
        return "proved", ""
    if difference.is_Rational:  # too small for the comparison above, but not zero
        return "false", f"the sides differ by {difference}"
    return "undecided", f"SymPy could neither reduce {difference} to 0 nor refute it"


def inequality(claim: Relational) -> Finding:
    for point in _points(claim.free_symbols):
        a, b = _value(claim.lhs, point), _value(claim.rhs, point)
        if a is None or b is None or not (a.is_real and b.is_real):
            continue
        if claim.func(sp.Integer(0) if abs(a - b) < 1e-25 else a - b, 0) == sp.false:
            if abs(a - b) < 1e-25 and equation(*(s.subs(point) for s in claim.args))[0] != "proved":
                continue
            return "false", f"{claim} does not hold{_at(point)}"
    gap = claim.lhs - claim.rhs
    if any(claim.func(form, 0) == sp.true for form in (gap, sp.factor(gap), sp.simplify(gap))):
        return ("numerical" if claim.has(sp.Float) else "proved"), ""
    return "undecided", f"SymPy could neither show nor refute {claim}"


def equivalence(left: Boolean, right: Boolean) -> Finding:
    left, right = left.doit(), right.doit()  # `satisfiable` misreads an unevaluated constant
    witness = sp.satisfiable(sp.Xor(left, right))
    if witness is False:
        return "proved", ""
    if left.atoms(Relational) or right.atoms(Relational):  # they were taken as independent bits
        return "undecided", "SymPy could not compare conditions that hold inequalities"
    symbols = sorted(left.free_symbols | right.free_symbols, key=str)
    point = {symbol: bool(witness.get(symbol, False)) for symbol in symbols}
    sides = f"the left side is {left.subs(point)} but the right side is {right.subs(point)}"
    return "false", sides + _at(point)


def _simpler(difference: sp.Expr) -> Iterator[sp.Expr]:
    """Equal forms of the expression, the cheapest first."""
    difference = difference.doit()
    yield sp.expand(difference.rewrite(sp.exp))
    yield sp.simplify(difference)
    yield sp.simplify(sp.expand(sp.expand_trig(difference)))
    yield sp.simplify(sp.expand(difference.rewrite(sp.exp)))
    yield sp.simplify(sp.expand_complex(difference))
    if difference.is_number and difference.is_algebraic:
        x = sp.Dummy()
        yield sp.minimal_polynomial(difference, x) - x


def _points(symbols: set[sp.Symbol]) -> Iterator[Point]:
    """Values for the symbols that respect what each was declared to be."""
    if not symbols:
        yield {}
        return
    allowed = {
        symbol: [v for v in _VALUES if not sp.failing_assumptions(v, **symbol.assumptions0)]
        for symbol in sorted(symbols, key=str)
    }
    if all(allowed.values()):
        rng = random.Random(0)
        for _ in range(_TRIALS):
            yield {symbol: rng.choice(values) for symbol, values in allowed.items()}


def _value(expression: sp.Expr, point: Point) -> sp.Expr | None:
    """The expression to 40 digits, or None where it is no finite number."""
    try:
        value = expression.subs(point).doit().evalf(_DIGITS)
        parts = value.as_real_imag()
    except (ArithmeticError, TypeError, ValueError):
        return None
    return value if all(part.is_Number and part.is_finite for part in parts) else None


def _at(point: Point) -> str:
    values = ", ".join(f"{symbol} = {value}" for symbol, value in point.items())
    return f" (try {values})" if values else ""
