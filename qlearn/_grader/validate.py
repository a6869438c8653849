"""Try an assignment before it is handed out."""

import nbformat
from nbformat import NotebookNode

from qlearn._assignments.release import student_copy
from qlearn._assignments.source import Assignment
from qlearn._grader.cells import read_cells
from qlearn._grader.judge import GaveUp, Judging
from qlearn._grader.plans import plan
from qlearn._grader.sandbox.launch import Launcher


def validate(assignment: Assignment, launcher: Launcher, timeout: float) -> list[str]:
    """Raise `ValueError` unless the solutions get full marks and no check passes on the blank copy.

    Returns warnings. nbgrader allows a plain test that gives points for nothing, so that is one.
    """
    blank = student_copy(assignment)
    tested = [exercise for exercise in assignment.exercises if not exercise.by_hand]
    solved = _tried(assignment.notebook, assignment, launcher, timeout)
    warnings = [f"With the solutions, {error}" for error in solved.broken]
    for exercise in tested:
        if (mark := solved.marks[exercise.id]).outcome != "right":
            if "qlearn" in assignment.notebook.metadata:  # as `student_copy` leaves it
                raise ValueError(
                    f"{assignment.name} is a student's copy, and its answer to {exercise.id} "
                    "does not pass. Name the source notebook, which has the solutions."
                )
            where = f"In {assignment.name}, cell {assignment.number(exercise.tests[0])}"
            said = f"the solution to {exercise.id} fails its test. {mark.explanation}"
            raise ValueError(" ".join([f"{where}, {said}", *warnings[:1]]))
    unsolved = _tried(blank, assignment, launcher, timeout)
    for exercise in tested:
        mark = unsolved.marks[exercise.id]
        if mark.outcome == "right" and exercise.kind == "check":
            raise ValueError(
                f"In {assignment.name}, the test of {exercise.id} passes with no answer."
            )
        if mark.points:
            warnings.append(f"{exercise.id} gives {mark.points:g} of its points with no answer.")
    return warnings


def _tried(
    notebook: NotebookNode, assignment: Assignment, launcher: Launcher, timeout: float
) -> Judging:
    judging = Judging(assignment, launcher, timeout)
    try:
        judging.run(plan(read_cells(nbformat.writes(notebook).encode()), assignment))
    except (Exception, GaveUp) as error:
        raise ValueError(f"{assignment.name} cannot be run: {error}") from None
    return judging
