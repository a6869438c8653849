"""`desk` is `qlearn grade` with the judge left out, for tests of what is done with the marks."""

import csv
import json
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from qlearn._grader import batch
from qlearn._grader.marks import Doubt, Mark, Marks
from qlearn._grader.reports import feedback_path

POINTS = {"first": 4, "second": 6}


def _read_off(submissions, *_):
    """Each file lists its points: a number, or the text of an answer that a person must mark."""
    for submission in submissions:
        file = submission.files[0]
        marks = Marks(submission.student, submission.platform_id, file.name, late=submission.late)
        marks.doubts = list(submission.doubts)
        if (listed := json.loads(file.read())) is None:
            marks.doubts.append(Doubt("unreadable", file.name, "it is empty"))
        for name, given in zip(POINTS, listed or [], strict=False):
            if isinstance(given, str):
                marks.exercises[name] = Mark("pending", 0, "A person marks this.", given)
            else:
                marks.exercises[name] = Mark("right" if given else "wrong", given, "As tested.")
        yield marks


class Desk:
    def __init__(self, qlearn, path):
        self.qlearn, self.path, self.out = qlearn, path, path / "marks"
        cells = []
        for name, points in POINTS.items():
            common = {"locked": False, "schema_version": 3}
            answer = common | {"solution": True, "grade": False, "grade_id": name}
            test = answer | {"solution": False, "grade": True, "grade_id": f"{name}-test"}
            code = f'with check("{name}") as answer:\n    answer()'
            cells.append(new_code_cell(f"def {name}(): pass", metadata={"nbgrader": answer}))
            cells.append(new_code_cell(code, metadata={"nbgrader": test | {"points": points}}))
        nbformat.write(new_notebook(cells=cells), path / "grover.ipynb")

    def hand_in(self, files):
        """Each file's name, and what it holds as JSON."""
        with zipfile.ZipFile(self.path / "in.zip", "w") as archive:
            for name, points in files.items():
                archive.writestr(name, json.dumps(points))

    def grade(self, *options, status=0, **sheets):
        """A sheet is given as text. Returns what the command said."""
        for option, text in sheets.items():
            data = text.encode() if isinstance(text, str) else text
            (self.path / f"{option}.csv").write_bytes(data)
            options += (f"--{option}", self.path / f"{option}.csv")
        files = self.path / "grover.ipynb", self.path / "in.zip"
        code, said, errors = self.qlearn("grade", *files, "--out", self.out, *options)
        assert code == status, errors
        return said + errors

    def sheet(self, name):
        with (self.out / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    def totals(self):
        return {row[0]: (row[1], row[2]) for row in self.sheet("grades.csv")[1:]}

    def page(self, student):
        return (self.out / feedback_path(student)).read_text(encoding="utf-8")


@pytest.fixture
def qlearn(qlearn, sandbox):
    """Here the command starts students' processes."""
    return qlearn


@pytest.fixture
def real_desk(qlearn, tmp_path):
    return Desk(qlearn, tmp_path)


@pytest.fixture
def desk(request, tmp_path, monkeypatch):
    qlearn = request.getfixturevalue("qlearn")  # asked for late, since this starts no process
    monkeypatch.setattr(batch, "mark_all", _read_off)
    monkeypatch.setattr(batch, "try_out", lambda *_: None)
    monkeypatch.setattr(batch, "best_sandbox", lambda *_: (None, ""))
    monkeypatch.setattr(batch, "library_fingerprint", lambda: "")
    return Desk(qlearn, tmp_path)
