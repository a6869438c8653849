"""A Sphinx extension: MathJax on every page, and docstrings that write kets plainly, as |0⟩."""

import re
from typing import Any


def setup(app: Any) -> dict[str, bool]:
    app.set_html_assets_policy("always")  # Sphinx cannot see the mathematics in a check's output
    app.connect("autodoc-process-docstring", _escape_bars)
    app.connect("autodoc-skip-member", _skip_bare_fields)
    return {"parallel_read_safe": True}


def _skip_bare_fields(app: Any, what: str, name: str, obj: Any, *_: Any) -> bool | None:
    """A named tuple's signature already lists its fields."""
    return str(obj.__doc__).startswith("Alias for field number") or None


def _escape_bars(app: Any, what: str, name: str, obj: Any, options: Any, lines: list[str]) -> None:
    """To reStructuredText a bar opens a substitution. Code keeps its bars as they are."""
    in_example = in_block = False
    for i, line in enumerate(lines):
        in_example = line.lstrip().startswith(">>>") or (in_example and bool(line))
        in_block = in_block and (not line or line.startswith(" "))
        if not (in_example or in_block):
            lines[i] = re.sub(r"(`[^`]*`)|\|", lambda match: match[1] or r"\|", line)
        in_block = in_block or line.endswith("::")
