"""The whole run, from a download to the files in the output folder."""

import contextlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from joblib import cpu_count

from qlearn._arguments import whole
from qlearn._assignments.source import Assignment, find_assignment
from qlearn._grader.adjustments import adjust
from qlearn._grader.files import Unreadable
from qlearn._grader.folder import Folder, digest
from qlearn._grader.imports import choose_column
from qlearn._grader.intake import Submission, find_submissions
from qlearn._grader.last_word import last_word, remember
from qlearn._grader.marks import Marks
from qlearn._grader.output import Run, write_output
from qlearn._grader.pool import mark_all, try_out
from qlearn._grader.register import Register
from qlearn._grader.roster import read_roster
from qlearn._grader.sandbox.session import best_sandbox
from qlearn._install import library_fingerprint


@dataclass(frozen=True)
class Options:
    timeout: float  # seconds for a cell, and for all the calls of one test
    memory_mb: int
    jobs: int | None = None
    roster: Path | None = None
    column: str | None = None
    adjustments: Path | None = None
    late_penalty: str | None = None

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= 86_400:
            raise ValueError(f"The timeout must be above 0 and at most a day, not {self.timeout}.")
        whole(self.memory_mb, "The memory, in MiB,", 64, 2**24)
        whole(1 if self.jobs is None else self.jobs, "The number of jobs", 1)


def grade_class(
    source: str,
    download: Path,
    out: Path,
    options: Options,
    say: Callable[[str], object],
    progress: Callable[[int, int], object],
) -> None:
    assignment = find_assignment(source)
    if out.resolve().is_relative_to(download.resolve()):
        raise ValueError(
            f"{out} is inside {download}, which is never changed. Name another folder."
        )
    roster = read_roster(options.roster) if options.roster else None
    column = choose_column(roster, assignment, options.column) if roster else ""
    submissions, strays = find_submissions(download, assignment.name, roster)
    register, folder = Register(submissions, roster), Folder(out, assignment.name)
    decided = (options.adjustments, options.late_penalty, folder, assignment, register)
    last_word(*decided)  # any fault, before anything is written
    with folder.in_turn(say):
        word = last_word(*decided)
        sheet, adjustments, late_share = word.sheet, word.adjustments, word.late_share
        if sheet:
            say(f"Adjustments: {len(adjustments)}, from {sheet}.")
        outdated = remember(word, folder, submissions, register)
        secrets = [download, out, Path(source), *filter(None, [options.roster, sheet])]
        everyone, unconfined = _judge(
            assignment, submissions, folder, options, secrets, say, progress
        )
        grades = adjust(assignment, everyone, register, adjustments, late_share)
        if late_share:
            late = sum(grade.marks.late for grade in grades)
            say(f"Late penalty: {100 * late_share:g}%. Marked as late by the platform: {late}.")
        run = Run(
            assignment,
            submissions,
            register,
            everyone,
            grades,
            adjustments,
            outdated,
            strays,
            unconfined,
        )
        write_output(run, folder, roster, column, sheet, say)


def _judge(
    assignment: Assignment,
    submissions: list[Submission],
    folder: Folder,
    options: Options,
    secrets: list[Path],
    say: Callable[[str], object],
    progress: Callable[[int, int], object],
) -> tuple[list[Marks], str]:
    """Everyone's marks, and a warning if their code ran unconfined."""
    sandbox, why = best_sandbox(options.memory_mb, secrets)
    unconfined = why and (
        f"The students' code ran UNCONFINED, with your own access to files and network: {why}."
    )
    if unconfined:
        say(unconfined.replace(" ran ", " runs "))
    cells = [(cell.source, cell.metadata.get("nbgrader")) for cell in assignment.notebook.cells]
    common = json.dumps([cells, options.timeout, options.memory_mb, why, library_fingerprint()])
    inputs = {submission.student: _inputs(submission, common) for submission in submissions}
    done = {s: marks for s, key in inputs.items() if (marks := folder.recall(s, key))}
    if len(done) < len(submissions):
        try_out(assignment, sandbox, options.timeout)
    if done:
        say(f"Already graded, and unchanged: {len(done)}.")
    todo = [submission for submission in submissions if submission.student not in done]
    progress(len(done), len(submissions))
    marking = mark_all(todo, assignment, sandbox, options.timeout, options.jobs or cpu_count())
    with contextlib.closing(marking):
        for marks in marking:
            folder.store(marks, inputs[marks.student])
            done[marks.student] = marks
            progress(len(done), len(submissions))
    return [done[submission.student] for submission in submissions], unconfined


def _inputs(submission: Submission, common: str) -> str:
    """A digest of all that the student's marks depend on."""
    parts = [common, submission.platform_id, str(submission.late), *sorted(submission.tied)]
    for file in submission.files:
        try:
            parts += [file.name, digest(file.read())]
        except Unreadable as reason:
            parts += [file.name, str(reason)]
    return digest(json.dumps([*parts, *map(repr, submission.doubts)]).encode())
