import subprocess
import sys

import nbformat
from nbclient import NotebookClient

from qlearn import identities
from qlearn._assignments.source import book_assignment, slugs


def test_help_loads_neither_qiskit_nor_sympy():
    code = "import sys, qlearn.cli; sys.exit(bool({'qiskit', 'sympy'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_process_that_waits_for_the_judges_loads_none_of_their_packages():
    heavy = {"qiskit", "sympy", "nbgrader", "IPython"}
    code = f"import sys, qlearn._grader.batch; sys.exit(bool({heavy} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_check_lists_strengths_and_fails_on_anything_but_a_pass(qlearn, monkeypatch):
    monkeypatch.setattr(identities, "names", lambda: ["grover.diffusion_sign", "grover.rotation"])
    status, out, _ = qlearn("check")
    assert status == 0
    assert all(text in out for text in ("Exact: for n = 1", "Proved in general", "2 of 2"))
    monkeypatch.setattr(identities, "run", lambda name: identities.Result("x", "undecided"))
    assert qlearn("check")[0] == 1


def test_exercises_never_overwrite_work(qlearn, tmp_path):
    (tmp_path / "grover.ipynb").write_text("my work")
    status, out, _ = qlearn("exercises", tmp_path)
    assert (status, out.count("Kept")) == (0, 1)
    assert (tmp_path / "grover.ipynb").read_text() == "my work"
    assert sorted(path.stem for path in tmp_path.iterdir()) == slugs()
    assert qlearn("exercises", tmp_path / "grover.ipynb")[0] == 2


def test_an_untouched_notebook_runs_through_and_says_not_attempted(qlearn, tmp_path):
    qlearn("exercises", tmp_path)
    notebook = NotebookClient(nbformat.read(tmp_path / "grover.ipynb", 4)).execute()
    shown = [output.traceback for cell in notebook.cells for output in cell.get("outputs", [])]
    assert len(shown) == len(book_assignment("grover").exercises)
    assert all(len(lines) == 1 and lines[0].startswith("Not attempted") for lines in shown)


def test_a_missing_extra_is_named(qlearn, monkeypatch, tmp_path):
    monkeypatch.setattr("qlearn._install.find_spec", lambda module: None)
    for command, extra in (("book", "[book]"), ("exercises", "[classroom]")):
        status, _, err = qlearn(command, tmp_path)
        assert status == 2
        assert extra in err


def test_the_book_is_not_built_over_other_files(qlearn, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    status, _, err = qlearn("book", tmp_path)
    assert (status, (tmp_path / "index.html").read_text()) == (2, "mine")
    assert "Name a new folder" in err
