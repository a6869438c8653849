"""Check a claim, for all values of its symbols or for a list of sizes."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
import sympy as sp
from qiskit import QuantumCircuit
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from qlearn import exact
from qlearn.identities import _decide
from qlearn.identities._result import WEAKEST_FIRST, Result, Verdict

_LARGEST_TYPESET = 64  # entries; a larger matrix is shown by its shape


def check(left: Any, right: Any = True, statement: str | None = None) -> Result:
    """Check that `left` equals `right`, or that the condition `left` holds.

    A side is a number, a SymPy expression, a Boolean formula, a matrix, or a Qiskit circuit, which
    stands for its exact matrix. Symbols with the same name are the same symbol. `statement` is
    the LaTeX to show. A proof covers all values of the symbols at which both sides are defined.

    >>> t = sp.Symbol("t", real=True)
    >>> check(sp.sin(2 * t), 2 * sp.sin(t) * sp.cos(t)).strength
    'Proved in general: for all real t'
    >>> check([[1, 0], [0, 1]], [[1, 0], [0, -1]]).strength
    'False: in row 1, column 1 the left side is 1 but the right side is -1'
    """
    condition = right is True
    left, right = _share_symbols(_symbolic(left), _symbolic(right))
    if statement is None:
        statement = _latex(left) if condition else f"{_latex(left)} = {_latex(right)}"
    verdict, detail = _compare(left, right)
    symbols = left.free_symbols | right.free_symbols
    if verdict == "proved" and not symbols:
        verdict = "exact"
    elif verdict == "proved":
        detail = _for_all(symbols)
    elif verdict == "numerical":
        detail = f"within {_decide.TOLERANCE:g}" + (" at sample values" if symbols else "")
    return Result(statement, verdict, detail)


def check_sizes(
    sides: Callable[[int], tuple[Any, Any]], sizes: Iterable[int], statement: str, symbol: str = "n"
) -> Result:
    """Check a claim at each listed size. `sides(n)` returns the two things that should be equal.

    However many sizes pass, that is no proof for the others, and the result does not say so.

    >>> check_sizes(lambda n: (sum(range(n + 1)), n * (n + 1) // 2), [1, 2, 3], "...").strength
    'Exact: for n = 1, 2, 3'
    """
    results = {size: check(*sides(size), statement=statement) for size in sizes}
    if not results:
        raise ValueError("Give at least one size to check.")
    size, weakest = min(results.items(), key=lambda item: WEAKEST_FIRST.index(item[1].verdict))
    if not weakest:
        return Result(statement, weakest.verdict, f"for {symbol} = {size}, {weakest.detail}")
    covered = f"for {symbol} = {', '.join(map(str, results))}"
    if weakest.verdict == "numerical":
        return Result(statement, "numerical", f"{covered}, {weakest.detail}")
    return Result(statement, "exact", covered)


def check_all(parts: Mapping[str, Result], statement: str) -> Result:
    """Join named checks into one claim, which is as strong as its weakest part.

    >>> check_all({"sum": check(1 + 1, 2), "product": check(2 * 3, 5)}, "...").strength
    'False: product, the left side is 6 but the right side is 5'
    """
    if not parts:
        raise ValueError("Give at least one check to join.")
    name, weakest = min(parts.items(), key=lambda item: WEAKEST_FIRST.index(item[1].verdict))
    if not weakest:
        return Result(statement, weakest.verdict, f"{name}, {weakest.detail}")
    detail = "; ".join(f"{name} {part.detail}".strip() for name, part in parts.items())
    return Result(statement, weakest.verdict, detail)


def _symbolic(side: Any) -> sp.Basic:
    if isinstance(side, QuantumCircuit):
        return exact.matrix(side)
    if isinstance(side, sp.MatrixBase):
        return sp.ImmutableMatrix(side)
    if isinstance(side, sp.MatrixExpr):
        return side.as_explicit()
    if isinstance(side, (list, tuple)) or (hasattr(side, "__array__") and np.ndim(side)):
        entries = np.frompyfunc(_symbolic, 1, 1)(np.asarray(side, dtype=object))
        return sp.ImmutableMatrix(entries.tolist())
    try:
        return sp.sympify(bool(side) if isinstance(side, np.bool_) else side, strict=True)
    except sp.SympifyError:
        raise TypeError(
            f"Cannot check a {type(side).__name__}. Give a number, a SymPy expression, "
            "a matrix or a circuit."
        ) from None


def _share_symbols(left: sp.Basic, right: sp.Basic) -> tuple[sp.Basic, sp.Basic]:
    """Of symbols that print alike, keep the one about which most is declared."""
    symbols = left.free_symbols | right.free_symbols
    for symbol in symbols:
        if not isinstance(symbol, sp.Symbol):
            raise TypeError(f"{symbol} is not a plain symbol. Write out its entries as symbols.")
    named = [s for s in symbols if not isinstance(s, sp.Dummy)]
    best = {s.name: s for s in sorted(named, key=lambda s: (len(s.assumptions0), sp.srepr(s)))}
    same = {s: best[s.name] for s in named if s != best[s.name]}
    return left.xreplace(same), right.xreplace(same)


def _compare(left: sp.Basic, right: sp.Basic) -> _decide.Finding:
    if isinstance(left, sp.MatrixBase) or isinstance(right, sp.MatrixBase):
        return _compare_matrices(left, right)
    if isinstance(left, Relational) and right is sp.true:
        return _decide.equation(*left.args) if left.rel_op == "==" else _decide.inequality(left)
    logical = (BooleanAtom, BooleanFunction, Relational)
    if isinstance(left, logical) or isinstance(right, logical):
        if not all(isinstance(side, (*logical, sp.Symbol)) for side in (left, right)):
            raise TypeError("One side is a number and the other a condition. Give two of a kind.")
        return _decide.equivalence(left, right)
    return _decide.equation(left, right)


def _compare_matrices(left: sp.Basic, right: sp.Basic) -> _decide.Finding:
    left, right = (
        side if isinstance(side, sp.MatrixBase) else sp.Matrix([side]) for side in (left, right)
    )
    if left.shape != right.shape:
        shapes = ["{} × {}".format(*side.shape) for side in (left, right)]
        return "false", f"the left side is {shapes[0]} but the right side is {shapes[1]}"
    if 0 in left.shape:
        raise ValueError("Both matrices are empty, so there is nothing to check.")
    verdict: Verdict = "proved"
    detail, seen = "", set()
    for index, pair in enumerate(zip(left.flat(), right.flat(), strict=True)):
        if pair in seen:
            continue
        seen.add(pair)
        found, why = _decide.equation(*pair)
        if WEAKEST_FIRST.index(found) < WEAKEST_FIRST.index(verdict):
            row, column = divmod(index, left.cols)
            place = f"entry {row}" if left.cols == 1 else f"row {row}, column {column}"
            verdict, detail = found, f"in {place} {why}"
        if verdict == "false":
            break
    return verdict, detail


def _for_all(symbols: set[sp.Symbol]) -> str:
    groups: dict[str, list[str]] = {}
    for symbol in sorted(symbols, key=str):
        sign = next((s for s in ("positive", "negative", "nonnegative") if _is(symbol, s)), "")
        kind = next((k for k in ("even", "odd", "integer", "real") if _is(symbol, k)), "")
        groups.setdefault(f"{sign} {kind}".strip(), []).append(symbol.name)
    phrases = (f"{kind} {', '.join(names)}".strip() for kind, names in groups.items())
    return "for all " + " and ".join(phrases)


def _is(symbol: sp.Symbol, fact: str) -> bool:
    return bool(symbol.assumptions0.get(fact))


def _latex(side: sp.Basic) -> str:
    if isinstance(side, sp.MatrixBase) and len(side) > _LARGEST_TYPESET:
        return rf"\left[{side.rows} \times {side.cols} \text{{ matrix}}\right]"
    return str(sp.latex(side))
