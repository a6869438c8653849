"""The appendix of identities: a notebook for each part of the book, made from the library."""

import re

from nbformat import NotebookNode, v4

from qlearn import identities
from qlearn._install import content_root
from qlearn.publish._toc import Entry, pages_of, title_of

_KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}


def identity_pages(toc: Entry) -> dict[str, NotebookNode]:
    """By page. A topic is listed under the first chapter that runs one of its claims."""
    unlisted, pages = identities.names(), {}
    for part in (part for part in toc["parts"] if part.get("numbered")):
        cells = [
            v4.new_markdown_cell(f"# Identities of Part {part['caption']}"),
            v4.new_code_cell("from qlearn import identities"),
        ]
        for chapter in pages_of(part):
            text = (content_root() / f"{chapter}.ipynb").read_text(encoding="utf-8")
            topics = re.findall(r'identities\.run\(\\"(\w+)\.', text)
            names = [name for name in unlisted if name.partition(".")[0] in topics]
            unlisted = [name for name in unlisted if name not in names]
            link = f"From [the chapter](../../../{chapter}.ipynb), which explains each of them."
            cells.append(v4.new_markdown_cell(f"## {title_of(chapter)}\n\n{link}"))
            cells += (v4.new_code_cell(f'identities.run("{name}")') for name in names)
        for number, cell in enumerate(cells):
            cell.id = str(number)  # not random, or Sphinx would redo the page at every build
        folder = chapter.split("/")[1]
        pages[f"book/appendix/identities/{folder}"] = v4.new_notebook(cells=cells, metadata=_KERNEL)
    return pages
