"""A source notebook in nbgrader's format, read as a list of exercises."""

import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from qlearn._arguments import one_of
from qlearn._install import content_root

_CHECK = re.compile(r"""\bcheck\(\s*["'](\w+)["']""")


@dataclass(frozen=True)
class Exercise:
    id: str  # permanent: the answer's name in Python, and its cell's grade id
    points: float
    answer: NotebookNode
    test: NotebookNode


@dataclass(frozen=True)
class Assignment:
    name: str
    notebook: NotebookNode
    exercises: tuple[Exercise, ...]

    @property
    def given(self) -> list[NotebookNode]:
        """The code cells that are neither answers nor tests: imports and helpers."""
        code = (cell for cell in self.notebook.cells if cell.cell_type == "code")
        return [cell for cell in code if not is_answer(cell) and not is_test(cell)]


def slugs() -> list[str]:
    """The chapters that have exercises."""
    folders = (content_root() / "exercises").iterdir()
    return sorted(folder.name for folder in folders if (folder / f"{folder.name}.ipynb").is_file())


def book_assignment(slug: str) -> Assignment:
    one_of(slug, "chapter", slugs())
    return read_assignment(content_root() / "exercises" / slug / f"{slug}.ipynb")


def read_assignment(path: Path) -> Assignment:
    notebook = nbformat.read(path, as_version=4)
    answers = {cell.metadata.nbgrader.grade_id: cell for cell in notebook.cells if is_answer(cell)}
    exercises = []
    for number, cell in enumerate(notebook.cells, start=1):
        if not is_test(cell):
            continue
        names = set(_CHECK.findall(cell.source))
        if len(names) != 1 or not names <= answers.keys():
            raise ValueError(
                f'{path}, cell {number}: a test cell needs one `with check("name")`, where name '
                "is the id of an answer cell that no other test checks."
            )
        name = names.pop()
        exercises.append(Exercise(name, cell.metadata.nbgrader.points, answers.pop(name), cell))
    if answers:
        raise ValueError(f"{path}: no test cell checks the answer '{next(iter(answers))}'.")
    return Assignment(path.stem, notebook, tuple(exercises))


def is_answer(cell: NotebookNode) -> bool:
    return bool(cell.metadata.get("nbgrader", {}).get("solution"))


def is_test(cell: NotebookNode) -> bool:
    return bool(cell.metadata.get("nbgrader", {}).get("grade")) and not is_answer(cell)
