"""A Sphinx extension: MathJax on every page, and an API reference made from plain docstrings."""

import inspect
import re
import shutil
from hashlib import sha256
from pathlib import Path
from typing import Any

from ipywidgets import DOMWidget

from qlearn.publish._files import write_files

_CODE = r"(`[^`]*`)"
_EXPONENT = r"(?:\^|(?<=\w)\*\*)(?:(\w+)|\(((?:[^()]|\([^()]*\))+)\))"
_SHARED_SCRIPT = r"(?s)<script data-qlearn-shared>(.*?)</script>"


def setup(app: Any) -> dict[str, bool]:
    app.set_html_assets_policy("always")  # Sphinx cannot see the mathematics in a check's output
    app.connect("autodoc-process-docstring", _untyped_result, priority=400)  # before napoleon
    app.connect("autodoc-process-docstring", _typeset)
    app.connect("autodoc-process-signature", _widget_signature)
    app.connect("autodoc-skip-member", _skip_bare_fields)
    app.connect("html-page-context", _share_widget_code)
    app.connect("html-page-context", _add_progress)
    app.connect("html-page-context", _name_the_lesson, priority=600)  # after the theme's buttons
    app.setup_extension("qlearn.publish._sphinx_reference")
    app.setup_extension("qlearn.publish._sphinx_search")
    return {"parallel_read_safe": True}


def _share_widget_code(app: Any, page: str, template: str, context: Any, doctree: Any) -> None:
    """Each widget's output brings all the code that it needs. On the site each piece is a file.

    A page asks for it once. It is named by its contents, so a browser may keep it for every page.
    """
    seen: set[str] = set()

    def once(script: re.Match[str]) -> str:
        code = script[1].encode()
        name = f"_static/widgets/{sha256(code).hexdigest()[:12]}.js"
        if name in seen:
            return ""
        seen.add(name)
        write_files(app.outdir, {name: code})
        return f'<script data-qlearn-shared src="{context["pathto"](name, True)}"></script>'

    if "body" in context:
        context["body"] = re.sub(_SHARED_SCRIPT, once, context["body"])


def _add_progress(app: Any, page: str, template: str, context: Any, doctree: Any) -> None:
    app.add_js_file("progress.js", loading_method="defer")
    if "data-qlearn-review=" in context.get("body", ""):
        app.add_js_file("review.js", loading_method="defer")


def _name_the_lesson(app: Any, page: str, template: str, context: Any, doctree: Any) -> None:
    """The header's download gets a name of its own, for the student notebook is SLUG.ipynb too."""
    if context.get("page_source_suffix") != ".ipynb":
        return
    copy = Path(app.outdir, "_sources", f"{page}-lesson.ipynb")
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(app.env.doc2path(page), copy)
    for group in context["header_buttons"]:
        for button in group.get("buttons", []):
            if button.get("url", "").endswith(f"_sources/{page}.ipynb"):
                button["url"] = button["url"].removesuffix(".ipynb") + "-lesson.ipynb"


def _skip_bare_fields(app: Any, what: str, name: str, obj: Any, *_: Any) -> bool | None:
    """A named tuple's signature already lists its fields."""
    return str(obj.__doc__).startswith("Alias for field number") or None


def _widget_signature(app: Any, what: str, name: str, obj: Any, *_: Any) -> tuple[str, None] | None:
    """traitlets hides a widget's arguments behind those of its own `__new__`."""
    if what != "class" or not issubclass(obj, DOMWidget):
        return None
    _self, *given = inspect.signature(obj.__init__).parameters.values()
    shown = [p.replace(annotation=p.empty) for p in given if p.kind != p.VAR_KEYWORD]
    if len(shown) < len(given):
        shown += [
            inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=trait.default())
            for key, trait in obj.class_traits(sync=True).items()
            if not (
                key.startswith("_") or hasattr(DOMWidget, key) or key in {p.name for p in given}
            )
        ]
    return str(inspect.Signature(shown)), None


def _untyped_result(
    app: Any, what: str, name: str, obj: Any, options: Any, lines: list[str]
) -> None:
    """napoleon takes whatever precedes a colon under Returns for a type. Give it an empty one."""
    for i, line in enumerate(lines[:-1]):
        if line in ("Returns:", "Yields:"):
            lines[i + 1] = f"    : {lines[i + 1].lstrip()}"


def _typeset(app: Any, what: str, name: str, obj: Any, options: Any, lines: list[str]) -> None:
    """Let prose write |0⟩ and 2^n. Code stays as it is, and attributes are listed without types."""
    lines[:] = [line for line in lines if not line.startswith(":vartype ")]
    in_example = in_block = False
    for i, line in enumerate(lines):
        in_example = line.lstrip().startswith(">>>") or (in_example and bool(line))
        in_block = in_block and (not line or line.startswith(" "))
        if not (in_example or in_block):
            lines[i] = re.sub(rf"{_CODE}|{_EXPONENT}|\|", _markup, line)
        in_block = in_block or line.endswith("::")


def _markup(match: re.Match[str]) -> str:
    if exponent := match[2] or match[3]:
        return rf"\ :sup:`{exponent}`\ "
    return match[1] or r"\|"  # to reStructuredText a bar opens a substitution
