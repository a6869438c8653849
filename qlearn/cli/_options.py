"""Options whose default is worked out later."""

from typing import Any

import typer


def optional(text: str, default: str | None = None) -> Any:
    """An option that is None unless given. `default` says in words what happens then."""
    return typer.Option(help=text, show_default=default or False)
