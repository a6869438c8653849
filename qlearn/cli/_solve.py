"""`qlearn solve`"""

import json
import warnings
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from qlearn.cli._options import optional
from qlearn.cli._progress import progress_bar

_METHODS = "bbht, counting, grover, schoning, quantum-schoning, dpll or brute-force."


def solve(
    file: Annotated[Path, typer.Argument(help="DIMACS, clause vectors or an expression.")],
    method: Annotated[str, typer.Option(help=_METHODS)] = "bbht",
    seed: Annotated[int | None, optional("Makes a random method repeat exactly.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    form: Annotated[str | None, optional("Read the file as cnf (the default) or dnf.")] = None,
    iterations: Annotated[int | None, optional("grover: the number of rounds.")] = None,
    solutions: Annotated[int | None, optional("grover: how many solutions there are.")] = None,
    budget: Annotated[int | None, optional("Oracle calls (schoning: flips) to give up at.")] = None,
    precision: Annotated[int | None, optional("counting: the number of counting qubits.")] = None,
    engine: Annotated[str | None, optional("counting: gates (the default) or model.")] = None,
    steps: Annotated[int | None, optional("quantum-schoning: the steps of a walk.")] = None,
) -> None:
    """Find an assignment that satisfies a formula."""
    from qlearn import sat, solvers

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", sat.FormulaWarning)
        formula = sat.read(file, form)  # type: ignore[arg-type]
    for warning in caught:
        typer.echo(f"qlearn: warning: {warning.message}", err=True)
    given: dict[str, Any] = {"iterations": iterations, "solutions": solutions, "budget": budget}
    given |= {"precision": precision, "engine": engine, "steps": steps}
    options = {name: value for name, value in given.items() if value is not None}
    with progress_bar("Searching") as report:
        result = solvers.solve(formula, method, seed=seed, progress=report, **options)  # type: ignore[arg-type]
    if as_json:
        typer.echo(json.dumps(asdict(result)))
        return
    cost = f"engine {result.engine}, qubits {result.qubits}, oracle calls {result.oracle_calls}"
    sizes = f"{formula.num_variables} variables, {len(formula.clauses)} clauses"
    for comment in (sizes, f"method {method}, {cost}", *result.notes):
        typer.echo(f"c {comment}")
    if formula.names and result.assignment:
        values = zip(formula.names, result.assignment, strict=True)
        typer.echo("c " + " ".join(f"{name}={int(literal > 0)}" for name, literal in values))
    typer.echo(f"s {result.status.upper()}")
    if result.assignment is not None:
        typer.echo(" ".join(["v", *map(str, result.assignment), "0"]))
