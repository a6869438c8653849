"""Notebooks that a course already has: plain tests, partial credit, tasks and written answers."""

import contextlib
import csv
import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import nbformat
import pytest

from qlearn._assignments.release import student_copy
from qlearn._assignments.source import as_assignment
from qlearn._grader.files import File
from qlearn._grader.intake import Submission
from qlearn._grader.pool import try_out
from qlearn._grader.sandbox.launch import Launcher
from qlearn._grader.sandbox.session import best_sandbox
from qlearn._grader.submission import mark_submission
from tests.grader.course import (
    RIGHT,
    bare,
    cell,
    deleted,
    filled,
    graded,
    hidden,
    inserted,
    notebook,
    solution,
    sums,
)

SHORT = "def cubes(n):\n    return [i**3 for i in range(1, min(n, 5) + 1)]"
ORDINARY = {  # on which nbgrader is fair too
    "right": (RIGHT | {"why": "Gnomons."}, 13),
    "blank": ({}, 0),
    "hidden": (RIGHT | {"cubes-answer": SHORT}, 11),
    "partial": (RIGHT | {"cubes-answer": RIGHT["cubes-answer"].replace("n + 1", "abs(n) + 1")}, 12),
    "formula": (
        RIGHT | {"total-answer": "def total(n):\n    return (n * (n + 1) // 2) ** 2"},
        11.5,
    ),
    "syntax": (RIGHT | {"total-answer": "def total(n)\n    return 1"}, 6.5),
    "edited": (
        RIGHT | {"total-answer": "total = abs", "table": "table = [1, 9, 36]", "mean": ""},
        5,
    ),
}
STUB = "def total(n):\n    # YOUR CODE HERE\n    raise NotImplementedError()"
NOISY = "import sys\ndef total(n):\n    print(1, file=sys.stderr)\n    return sum(cubes(n))"
CRASH = "import os; os._exit(1)"
DAMAGED = {
    "metadata lost": (bare, 13),
    "tests deleted": (lambda w: deleted(w, "cubes", "table-test", "mean"), 13),
    "read-only cells deleted": (lambda w: deleted(w, "size", "table"), 13),
    "deleted, and no metadata": (lambda w: bare(deleted(w, "size", "table", "cubes", "mean")), 13),
    "experiment": (lambda w: inserted(w, "cubes-answer", 1, SHORT, copy=True), 13),
    "right copy at the end": (
        lambda w: inserted(
            filled(w, {"cubes-answer": SHORT}), "cubes-answer", 99, RIGHT["cubes-answer"], copy=True
        ),
        13,
    ),
    "answered above the stub": (
        lambda w: inserted(
            filled(w, {"total-answer": STUB}),
            "total-answer",
            0,
            RIGHT["total-answer"],
        ),
        13,
    ),
    "demonstration crashes": (
        lambda w: filled(w, {"total-answer": f"{RIGHT['total-answer']}\n{CRASH}"}),
        13,
    ),
    "crashes in one test": (
        lambda w: filled(
            w,
            {"cubes-answer": RIGHT["cubes-answer"].replace(":\n", f":\n    if n == 11: {CRASH}\n")},
        ),
        11,
    ),
    "warns": (
        lambda w: filled(w, {"total-answer": NOISY}),
        13,
    ),
}


@pytest.fixture(scope="module")
def confinement(sandbox):
    return best_sandbox(2048, [])[0]


@pytest.fixture(scope="module")
def mark(confinement, tmp_path_factory):
    path = tmp_path_factory.mktemp("work") / "work.ipynb"

    def marks(work, source=None):
        path.write_text(json.dumps(work))
        submission = Submission("s", "", (File((path.name,), 0, path),))
        return mark_submission(submission, as_assignment(source or sums(), path), launcher, 60)

    with contextlib.closing(Launcher(confinement)) as launcher:
        yield marks


def handout(source, answers):
    return filled(student_copy(as_assignment(source, Path("hw"))), answers)


@pytest.mark.parametrize("student", ORDINARY)
def test_an_ordinary_notebook(mark, student):
    answers, total = ORDINARY[student]
    marks = mark(handout(sums(), answers))
    assert (marks.status, marks.total, marks.exercises["draw"].outcome) == (
        "pending",
        total,
        "pending",
    )


@pytest.mark.parametrize(
    "students", [["partial", "edited"], pytest.param(list(ORDINARY), marks=pytest.mark.exhaustive)]
)
def test_the_totals_are_stock_nbgraders(qlearn, tmp_path, monkeypatch, students):
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)  # for alembic

    def nbgrader(*arguments):
        command = [sys.executable, "-m", "nbgrader", *arguments]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)

    (tmp_path / "source/hw").mkdir(parents=True)
    nbformat.write(sums(), source := tmp_path / "source/hw/hw.ipynb")
    nbgrader("generate_assignment", "hw")
    released = json.loads((tmp_path / "release/hw/hw.ipynb").read_text(encoding="utf-8"))
    for student in students:
        (folder := tmp_path / "submitted" / student / "hw").mkdir(parents=True)
        (folder / "hw.ipynb").write_text(json.dumps(filled(released, ORDINARY[student][0])))
    nbgrader("autograde", "hw")
    nbgrader("export")
    assert qlearn("grade", source, tmp_path / "submitted", "--out", tmp_path / "out")[0] == 0
    with (tmp_path / "grades.csv").open() as a, (tmp_path / "out/grades.csv").open() as b:
        theirs = {r["student_id"]: (r["score"], r["max_score"]) for r in csv.DictReader(a)}
        ours = {row["student"]: row for row in csv.DictReader(b)}
    for student in students:
        row, total = ours[student], ORDINARY[student][1]
        assert (float(row["total"]), float(row["max"])) == (total, 26), row
        assert tuple(map(float, theirs[student])) == (total, 26), student
        assert (row["status"], row["draw"]) == ("pending", "")
        assert row["why"] == ("" if student == "right" else "0")


@pytest.mark.parametrize("damage", DAMAGED)
def test_damage_costs_only_what_is_wrong(mark, damage):
    change, total = DAMAGED[damage]
    marks = mark(change(handout(sums(), RIGHT | {"why": "Gnomons."})))
    assert (marks.status, marks.total) == ("pending", total), marks
    assert marks.exercises["why"].answer == "Gnomons."


def test_a_plain_test_explains_itself_and_hides_what_is_hidden(mark):
    def said(answers, name):
        marks = mark(handout(sums(), RIGHT | answers)).exercises[name]
        return marks.outcome, marks.explanation

    assert said({"cubes-answer": "cubes = lambda n: [n]"}, "cubes") == (
        "wrong",
        "Not yet: `assert cubes(2) == [1, 8]` fails: the left side is [2].",
    )
    assert said({"cubes-answer": SHORT}, "cubes")[1].startswith("Not yet: a hidden test fails")
    assert said(ORDINARY["partial"][0], "edges")[0] == "partial"
    assert "syntax error" in said({"cubes-answer": "def cubes(n)"}, "cubes")[1]
    assert said({"cubes-answer": "def cubes(n): import absent"}, "cubes")[0] == "needs review"
    assert said({"cubes-answer": "def kubes(n): return []"}, "cubes")[0] == "needs review"
    blank = mark(handout(sums(), {}))
    tested = [blank.exercises[name].outcome for name in ("cubes", "table-test", "mean", "why")]
    assert tested == ["not attempted"] * 4


@pytest.mark.parametrize("strip", [dict, bare])
def test_a_person_gets_what_was_written_in_new_cells(mark, strip):
    work = inserted(handout(sums(), RIGHT), "why", 1, "It telescopes.", text=True)
    marks = mark(strip(inserted(work, "draw", 1, "plot(table)"))).exercises
    assert (marks["why"].outcome, marks["why"].answer) == ("pending", "It telescopes.")
    assert (marks["draw"].outcome, marks["draw"].answer) == ("pending", "plot(table)")


def test_an_answer_typed_into_the_question_is_no_zero(mark):
    source = sums()
    work = inserted(handout(source, RIGHT), "size", 0, "Name: Ana", text=True)
    assert mark(work, source).exercises["why"].outcome == "not attempted"
    work["cells"][-3]["source"] += "\nIt telescopes."
    assert mark(work, source).exercises["why"].outcome == "pending"


def test_a_deleted_answer_is_no_zero(mark):
    marks = mark(deleted(handout(sums(), RIGHT), "why", "mean-answer", "draw")).exercises
    outcomes = [marks[name].outcome for name in ("why", "mean", "draw")]
    assert outcomes == ["needs review", "needs review", "pending"]


IMPORTS = "from qlearn import verify\nfrom qlearn.classroom import check\n"


def checking(name, call, value):
    return f'with check("{name}") as answer:\n    verify.same_number(answer({call}), {value})'


CALLS_DOUBLE = """found = []
found.append(double(4))
shown = max(found)
name = input()
LARGE = 50"""


def mixed():
    """Checks, as if pasted from two chapters that each have their own `FACTOR`."""
    return notebook(
        cell(IMPORTS + "FACTOR = 2", "cell-1", "locked"),
        cell("def double(x):\n" + solution("return 2 * x"), "double", "solution"),
        cell(CALLS_DOUBLE, "cell-2", "locked"),
        graded(checking("double", 2, "FACTOR * 2"), "t", 1),
        graded(checking("double", "LARGE", 100) + "\nimport numpy\nnumpy.float64(2)", "t", 2),
        cell(IMPORTS + "FACTOR = 3", "cell-1", "locked"),
        cell("def sixfold(x):\n" + solution("return FACTOR * double(x)"), "cell-6f", "solution"),
        graded(checking("sixfold", 1, "2 * FACTOR"), "t", 4),
        graded("assert shown == 8\n" + hidden("assert sixfold(0) == 0"), "plain", 8),
    )


@pytest.mark.parametrize(
    ("double", "marks"),
    [
        ("return x + x", [("right", 3), ("right", 4), ("right", 8)]),
        ("return x * x", [("partial", 1), ("wrong", 0), ("wrong", 0)]),
    ],
)
def test_checks_go_with_read_only_cells_and_plain_tests(mark, double, marks):
    answers = {
        "double": f"def double(x): {double}",
        "cell-6f": "def sixfold(x): return FACTOR * double(x)",
    }
    work = deleted(handout(mixed(), answers), "cell-2")
    assert [(m.outcome, m.points) for m in mark(work, mixed()).exercises.values()] == marks


def test_an_experiment_takes_nothing_from_the_answers_that_call_the_first_copy(mark):
    source = mixed()
    del source.cells[-1]
    answers = {
        "double": "def double(x): return x + x",
        "cell-6f": "def sixfold(x): return 3 * double(x)",
    }
    work = inserted(handout(source, answers), "double", 1, "def double(x): return 0", copy=True)
    assert mark(work, source).total == 7


@pytest.mark.parametrize(
    ("value", "outcome", "points"),
    [("0", "wrong", 0), ("'done'", "right", 2), ("True", "right", 2), ("3", "needs review", 0)],
)
def test_the_value_at_the_end_of_a_test(mark, value, outcome, points):
    source = notebook(cell("x = 2", "x", "solution"), graded("x", "t", 2))
    (got,) = mark(handout(source, {"x": f"x = {value}"}), source).exercises.values()
    assert (got.outcome, got.points) == (outcome, points)


def test_validation_names_the_cell(confinement, tmp_path):
    def tried(source):
        return try_out(as_assignment(source, tmp_path / "hw"), confinement, 60)

    source = mixed()
    source.cells.append(graded("assert callable(double)", "free", 1))
    reads, free = tried(source)
    assert reads.startswith("With the solutions, cell 3 raised WaitsForInput")
    assert free == "free gives 1 of its points with no answer."
    for number in (3, 1):
        source.cells[number - 1].source = "1 / 0"
        with pytest.raises(ValueError, match=f"cell {number} raised ZeroDivisionError"):
            tried(source)
    source.cells[0].source = "import os; os._exit(0)"
    with pytest.raises(ValueError, match="hw cannot be run: its judge died"):
        tried(source)
