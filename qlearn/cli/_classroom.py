"""`qlearn exercises`, `validate`, `selfcheck` and `grade`"""

from pathlib import Path
from typing import Annotated

import typer

from qlearn._install import require_book, require_extra
from qlearn.cli._progress import progress_bar, resumable

TIMEOUT = 20.0
MEMORY = 2048

_ASSIGNMENT = "A chapter's name, such as grover, or a source notebook."

AssignmentName = Annotated[str, typer.Argument(help=_ASSIGNMENT)]
Timeout = Annotated[float, typer.Option(help="Seconds for each cell and each test.")]
Memory = Annotated[int, typer.Option(help="MiB for each student's process (Linux).")]


def exercises(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where the notebooks go.")],
    assignment: Annotated[str | None, typer.Option(help=f"Only this one. {_ASSIGNMENT}")] = None,
) -> None:
    """Write the student notebooks. A file that is already there is never overwritten."""
    require_extra("classroom")
    from qlearn._assignments.release import write_student_copy
    from qlearn._assignments.source import find_assignment, slugs

    if not assignment:
        require_book()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder for the notebooks.")
    for source in map(find_assignment, [assignment] if assignment else slugs()):
        path = folder / f"{source.name}.ipynb"
        if assignment and path.resolve() == Path(assignment).resolve():
            raise ValueError(f"{path} is the source itself. Name another folder for the copy.")
        written = write_student_copy(source, path)
        typer.echo(f"Wrote {path}" if written else f"Kept {path}, which was already there")


def validate(
    assignment: AssignmentName, timeout: Timeout = TIMEOUT, memory: Memory = MEMORY
) -> None:
    """Check that an assignment's solutions get full marks, and its student copy none."""
    require_extra("classroom")
    from qlearn._assignments.source import find_assignment
    from qlearn._grader import batch
    from qlearn._grader.pool import try_out
    from qlearn._grader.sandbox.session import best_sandbox

    options, source = batch.Options(timeout, memory), find_assignment(assignment)
    sandbox, _ = best_sandbox(options.memory_mb, [Path(assignment)])
    for warning in try_out(source, sandbox, options.timeout):
        typer.echo(f"Warning: {warning}")
    typer.echo(
        f"{source.name} is valid. Exercises: {len(source.exercises)}. Points: {source.points:g}."
    )
    if by_hand := source.of_kind("written", "task"):
        typer.echo(f"Marked by hand: {', '.join(f'{e.id} ({e.points:g})' for e in by_hand)}.")


def selfcheck(
    notebook: Annotated[Path, typer.Argument(help="Your saved notebook.")],
    timeout: Timeout = TIMEOUT,
    memory: Memory = MEMORY,
    *,
    fail_under: Annotated[
        float | None, typer.Option(help="Exit with status 1 below this percentage.")
    ] = None,
) -> None:
    """Mark your own notebook from a fresh start, with the visible tests, before handing it in."""
    require_extra("classroom")
    from qlearn._grader import batch
    from qlearn._grader.sandbox.launch import Sandbox
    from qlearn._grader.selfcheck import check_own_notebook

    if fail_under is not None and not 0 <= fail_under <= 100:
        raise ValueError(f"--fail-under is a percentage from 0 to 100, not {fail_under:g}.")
    options = batch.Options(timeout, memory)
    source, marks = check_own_notebook(notebook, Sandbox(options.memory_mb), options.timeout)
    for name, mark in marks.exercises.items():
        sign = {"right": "✓", "pending": "·"}.get(mark.outcome, "✗")
        typer.echo(f"{sign} {name}: {mark.explanation}")
    for remark in marks.notes if marks.exercises else marks.waiting:
        typer.echo(remark)
    earned, most = marks.total or 0, sum(one.points for one in source.exercises if not one.by_hand)
    typer.echo(
        f"{earned:g} of {most:g} points on the visible tests. The grader also tries further cases."
    )
    if by_hand := sum(one.points for one in source.exercises if one.by_hand):
        typer.echo(f"Another {by_hand:g} are marked by hand.")
    if fail_under and (100 * earned < fail_under * most - 1e-9 or not marks.exercises):
        typer.echo(f"That is under {fail_under:g}%.")
        raise typer.Exit(1)


def grade(
    assignment: AssignmentName,
    submissions: Annotated[Path, typer.Argument(help="A folder or a zip of notebooks.")],
    out: Annotated[Path, typer.Option(help="The folder for marks and feedback.")],
    roster: Annotated[Path | None, typer.Option(help="A CSV export from Canvas or Moodle.")] = None,
    column: Annotated[str | None, typer.Option(help="The assignment's exact name there.")] = None,
    timeout: Timeout = TIMEOUT,
    memory: Memory = MEMORY,
    jobs: Annotated[
        int | None, typer.Option(help="Students at once; one a core by default.")
    ] = None,
    *,
    adjustments: Annotated[
        Path | None, typer.Option(help="A CSV file: student, exercise, points, comment.")
    ] = None,
    late_penalty: Annotated[
        str | None, typer.Option(help="The share that a late submission loses, such as 10%.")
    ] = None,
) -> None:
    """Grade a class. Run it again after an interruption, and it goes on where it stopped."""
    require_extra("classroom")
    from qlearn._grader.batch import Options, grade_class

    options = Options(timeout, memory, jobs, roster, column, adjustments, late_penalty)
    with resumable(), progress_bar("Grading") as progress:
        grade_class(assignment, submissions, out, options, print, progress)
