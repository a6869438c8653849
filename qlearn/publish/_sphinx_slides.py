"""A Sphinx extension: a page for each deck, and a link to it from its lesson.

To Sphinx a deck is no document, so it is in neither the contents nor the search.
"""

import json
from pathlib import Path
from posixpath import basename
from typing import Any

from sphinx.util import logging

from qlearn._text import decode
from qlearn.publish import BuildError
from qlearn.publish._files import write_files
from qlearn.publish._slides import LESSONS, source_of
from qlearn.publish._slides.deck import parse
from qlearn.publish._slides.lesson import Lesson
from qlearn.publish._slides.page import deck_page, shared_files
from qlearn.publish._slides.references import Chapter


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _link_the_deck)
    app.connect("build-finished", _write_decks)
    return {"parallel_read_safe": True}


def _lessons(app: Any) -> list[str]:
    listed = Path(app.srcdir, LESSONS)
    return json.loads(listed.read_bytes()) if listed.exists() else []


def _link_the_deck(app: Any, page: str, template: str, context: Any, doctree: Any) -> None:
    if page in _lessons(app):
        address = f"{'../' * page.count('/')}slides/{basename(page)}.html"
        link = f'<p class="d-print-none"><a href="{address}">Slides for this chapter</a></p>'
        context["body"] = context["body"].replace("</h1>", f"</h1>{link}", 1)


def _write_decks(app: Any, error: Exception | None) -> None:
    if error is not None:
        return
    files = shared_files()
    for page in _lessons(app):
        slides = parse(decode(Path(app.srcdir, source_of(page)).read_bytes()), source_of(page))
        chapter = Chapter(Path(app.srcdir, f"{page}.ipynb").read_bytes())
        lesson = Lesson(Path(app.outdir, f"{page}.html").read_text(encoding="utf-8"), page)
        try:
            html = deck_page(slides, chapter, lesson, app.config.html_title)
        except BuildError as refusal:
            logging.getLogger(__name__).warning(str(refusal))
            app.statuscode = 1  # Sphinx has counted its warnings by now
        else:
            files[f"slides/{basename(page)}.html"] = html.encode()
    write_files(app.outdir, files)
