"""A widget's modules and style sheets, in the forms that a notebook and a page take."""

from html import escape
from typing import Any

from qlearn._scripts import LINKER, literal, modules, read, sheets, sources

_FOLDER = "widgets/static"


def _style(name: str) -> str:
    """The widget's own sheets outrank the kit.css that a notebook's later widget brings."""
    return read(name) if name == f"{_FOLDER}/kit.css" else f":root {{\n{read(name)}}}"


def notebook_module(view: str) -> str:
    """The one module that anywidget loads."""
    linked = f"await link({literal(sources(f'{_FOLDER}/{view}.js'))})"
    return f"{read(LINKER)}\nexport default ({linked}).default;\n"


def notebook_css(view: str) -> str:
    return "\n".join(map(_style, sheets(f"{_FOLDER}/{view}.js")))


def page_files(view: str) -> tuple[dict[str, str], dict[str, list[str]]]:
    """The texts that `page.js` needs to start a view, and the names by which it is told of them."""
    entry = f"{_FOLDER}/{view}.js"
    texts = {name: read(name) for name in (LINKER, *modules(entry))}
    texts |= {name: _style(name) for name in sheets(entry)}
    return texts, {"modules": modules(entry), "sheets": sheets(entry)}


def page_html(
    view: str, state: dict[str, Any], text: str, task: tuple[str, str] | None = None
) -> str:
    """HTML that needs nothing else, and shows `text` where scripts do not run.

    The site's build moves the scripts marked `data-qlearn-shared` into files. A task's kind and id
    become an anchor, and the mark by which that build lists it.
    """
    texts, needs = page_files(view)
    files = (f"qlearnWidgets.files[{literal(name)}] = {literal(texts[name])};" for name in texts)
    shared = (
        f"<script data-qlearn-shared>{code}</script>"
        for code in (read(f"{_FOLDER}/page.js"), *files)
    )
    start = literal(needs | {"state": state})
    mark = ' id="{0}-{1}" data-qlearn-task="{0}:{1}"'.format(*map(escape, task)) if task else ""
    return (
        f"<div{mark}><p>{escape(text)} (This figure needs JavaScript, or a running notebook.)</p>"
        f"{''.join(shared)}"
        f"<script>qlearnWidgets.start(document.currentScript, {start});</script></div>"
    )
