"""Put the pages in order, with a title page and the answers, and make the PDF."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from posixpath import dirname, relpath
from urllib.parse import urlsplit

import yaml

from qlearn import __version__
from qlearn._install import require_extra
from qlearn._typeset import TypesetError, pdf, string, text
from qlearn.publish import BuildError
from qlearn.publish._print.links import Links
from qlearn.publish._print.page import Page, article_of
from qlearn.publish._print.stills import take_stills
from qlearn.publish._print.tasks import BACK
from qlearn.publish._toc import Entry

PDF = "qlearn.pdf"
_APPENDICES = {f"book/appendix/{name}" for name in ("errata", "glossary", "bibliography")}

Files = Mapping[str, bytes]


def printer(
    site_url: str | None, title: str, report: Callable[[str], object]
) -> Callable[[Files, Files], dict[str, bytes]]:
    """Refuses now what would otherwise fail after the chapters have run."""
    if site_url is not None:
        address = urlsplit(site_url)
        plain = not re.search(r"[\s?#]", site_url)
        if not (address.scheme in ("http", "https") and address.netloc and plain):
            raise ValueError(
                "The site's URL is the address of its folder, such as "
                f"https://example.org/qlearn/, and not {site_url!r}."
            )
    require_extra("print")
    pdf(text(title))  # a course's may have letters that no font has
    take_stills({}, {})
    return partial(_with_print, site_url=site_url, report=report)


def _with_print(
    sources: Files, site: Files, site_url: str | None, report: Callable[[str], object]
) -> dict[str, bytes]:
    """What a site gains: the PDF, and a front page that links to it."""
    report("Printing the book")
    front = yaml.safe_load(sources["_toc.yml"])["root"] + ".html"
    try:
        printed = pdf(*manuscript(sources, site, site_url))
    except TypesetError as error:
        raise BuildError(f"The book cannot be printed. {error}") from None
    link = f'<p><a href="{relpath(PDF, dirname(front))}">Download the book as a PDF</a></p>'
    head, opening, rest = site[front].partition(b"<article")
    rest = rest.replace(b"</h1>", b"</h1>" + link.encode(), 1)
    return {PDF: printed, front: head + opening + rest}


def manuscript(sources: Files, site: Files, site_url: str | None) -> tuple[str, dict[str, bytes]]:
    """The Typst source, and the pictures that it names."""
    config, toc = (yaml.safe_load(sources[name]) for name in ("_config.yml", "_toc.yml"))
    parts = list(_parts(toc))
    articles = {name: article_of(site[name]) for _, names in parts for name in names}
    links, pictures = Links(articles, site_url), {"logo.svg": sources[config["logo"]]}
    pages, body, stills = [], [], take_stills(articles, site)
    for caption, names in parts:
        body.append(f"#part({string(caption)})" if caption else "")
        for name in names:
            pages.append(page := Page(name, links, site, stills[name]))
            try:
                body.append(page.markup(articles[name]))
            except TypesetError as error:
                raise TypesetError(f"In {name}: {error}") from None
            pictures |= page.pictures
    last = parts[-1][1]  # the answers open the appendices
    body[len(body) - len(last) : len(body) - len(last)] = _answers(pages)
    facts = {key: str(config[key]) for key in ("title", "author", "copyright")}
    facts |= {"version": __version__, "site": site_url or ""}
    settings = ", ".join(f"{key}: {string(value)}" for key, value in facts.items())
    style = Path(__file__).with_name("book.typ").read_bytes()
    opening = ['#import "book.typ": *', f"#show: book.with({settings})"]
    return "\n\n".join(opening + body), pictures | {"book.typ": style}


def _parts(toc: Entry) -> Iterator[tuple[str, list[str]]]:
    """Each caption, with the pages that make sense on paper. The first pages need no caption."""
    yield "", [f"{page}.html" for page in (toc["root"], "book/conventions")]
    for part in toc["parts"][1:]:
        pages = (entry["file"] for entry in part["chapters"])
        kept = [page for page in pages if part.get("numbered") or page in _APPENDICES]
        if kept:
            yield part["caption"], [f"{page}.html" for page in kept]


def _answers(pages: list[Page]) -> Iterator[str]:
    for title in BACK:
        if any(page.back[title] for page in pages):
            yield f"#chapter(none)[{text(title)}]"
            for page in (page for page in pages if page.back[title]):
                yield f"#answers[{page.title}][" + "\n\n".join(page.back[title]) + "]"
