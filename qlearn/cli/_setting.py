"""`qlearn compose` and `gradescope`"""

from pathlib import Path
from typing import Annotated

import typer

from qlearn._install import require_extra
from qlearn.cli._classroom import TIMEOUT, AssignmentName, Timeout


def compose(
    out: Annotated[Path, typer.Argument(metavar="OUT.ipynb", help="The new source notebook.")],
    choices: Annotated[
        list[str],
        typer.Argument(
            help="Each a chapter (adders), an exercise (grover:mark_string), one with new points "
            "(grover:mark_string=5), a written problem (grover:problem_2), all of those "
            "(grover:problems), or a source notebook of your own."
        ),
    ],
) -> None:
    """Make a homework from several chapters' exercises and written problems."""
    require_extra("classroom")
    import nbformat

    from qlearn._assignments.compose import compose as put_together

    _require_new(out, ".ipynb")
    homework, remarks = put_together(out, choices)
    _write(out, f"{nbformat.writes(homework.notebook)}\n".encode())
    for remark in remarks:
        typer.echo(remark)
    typer.echo(f"Wrote {out}. Exercises: {len(homework.exercises)}. Points: {homework.points:g}.")
    typer.echo("It holds the solutions. `qlearn exercises` makes the copy to hand out.")


def gradescope(
    assignment: AssignmentName,
    out: Annotated[Path, typer.Argument(metavar="OUT.zip", help="The new autograder.")],
    timeout: Timeout = TIMEOUT,
) -> None:
    """Write an autograder that Gradescope can run."""
    require_extra("classroom")
    from qlearn._assignments.source import find_assignment
    from qlearn._grader.batch import Options
    from qlearn._grader.gradescope.package import autograder_zip
    from qlearn._grader.gradescope.run import MEMORY_MB
    from qlearn._grader.pool import try_out
    from qlearn._grader.sandbox.session import best_sandbox

    _require_new(out, ".zip")
    options, source = Options(timeout, MEMORY_MB), find_assignment(assignment)
    by_hand = sum(exercise.points for exercise in source.exercises if exercise.by_hand)
    if not source.of_kind("check", "assert"):
        raise ValueError(
            f"{source.name} has no tests, so there is nothing for an autograder to do."
        )
    for warning in try_out(source, best_sandbox(MEMORY_MB, [])[0], options.timeout):
        typer.echo(f"Warning: {warning}")
    _write(out, autograder_zip(source, options.timeout))
    typer.echo(f"Wrote {out}. It holds the solutions and the hidden tests.")
    typer.echo(f"On Gradescope, set the autograder's points to {source.points - by_hand:g}.")
    if by_hand:
        typer.echo(f"Turn on manual grading there for the other {by_hand:g}.")


def _require_new(out: Path, suffix: str) -> None:
    if out.suffix.lower() != suffix:
        raise ValueError(f"The file to write, {out}, needs a name that ends in {suffix}.")
    if out.exists():
        raise ValueError(f"{out} is already there, and is never overwritten. Name a new file.")


def _write(out: Path, content: bytes) -> None:
    from qlearn._assignments.saving import write_new

    if not write_new(out, content):
        raise ValueError(f"{out} has just been made by something else, and is kept.")
