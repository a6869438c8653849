"""The outputs that are committed with a notebook: text only, for nbval to compare."""

from pathlib import Path

import nbformat

from qlearn._install import content_root
from qlearn.publish._execute import execute

KEPT = ("text/plain", "text/latex")


def notebooks() -> list[Path]:
    """The chapters and the exercise sources."""
    root = content_root()
    found = (path for folder in ("book", "exercises") for path in (root / folder).rglob("*.ipynb"))
    return sorted(path for path in found if ".ipynb_checkpoints" not in path.parts)


def refresh_outputs(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    execute(notebook, path)
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data = {kind: output.data[kind] for kind in KEPT if kind in output.data}
                output.metadata = {}
    nbformat.write(notebook, path)
