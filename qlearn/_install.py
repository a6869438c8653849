"""What this installation has: the book's files, and the optional packages."""

from importlib.util import find_spec
from pathlib import Path

_EXTRAS = {"book": ["jupyter_book", "nbgrader"], "classroom": ["nbgrader"]}


class MissingExtra(ImportError):
    """A command needs packages that were not installed with qlearn."""


def require_extra(extra: str) -> None:
    missing = [module for module in _EXTRAS[extra] if find_spec(module) is None]
    if missing:
        raise MissingExtra(
            f"This needs {' and '.join(missing)}, from qlearn's '{extra}' extra. "
            f'In the qlearn checkout, run: pip install ".[{extra}]"'
        )


def content_root() -> Path:
    """The folder that holds `book/` and `exercises/`: inside the wheel, or the checkout."""
    package = Path(__file__).resolve().parent
    return package / "_content" if (package / "_content").is_dir() else package.parent
