"""`qlearn exercises`"""

from pathlib import Path
from typing import Annotated

import typer

from qlearn._install import require_extra


def exercises(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where the notebooks go.")],
) -> None:
    """Write the student notebooks. A file that is already there is never overwritten."""
    require_extra("classroom")
    from qlearn.classroom._assignment import book_assignment, slugs
    from qlearn.classroom._release import write_student_copy

    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder for the notebooks.")
    for slug in slugs():
        path = folder / f"{slug}.ipynb"
        written = write_student_copy(book_assignment(slug), path)
        typer.echo(f"Wrote {path}" if written else f"Kept {path}, which was already there")
