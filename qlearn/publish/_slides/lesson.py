"""Take parts from a lesson's finished page, so that they have its numbers, links and outputs."""

import copy
import json
import posixpath
import re
from urllib.parse import urlsplit

from bs4 import BeautifulSoup, Tag

from qlearn._scripts import literal

_START = re.compile(r"qlearnWidgets\.start\(document\.currentScript, (.*)\);", re.DOTALL)


class Lesson:
    def __init__(self, html: str, page: str) -> None:
        article = html[html.index("<article") : html.rindex("</article>")]
        self.page = page
        self._article = BeautifulSoup(article, "html.parser")
        shared = [script.extract() for script in self._article.select("[data-qlearn-shared]")]
        for script in shared:
            script["src"] = self._from_a_deck(str(script["src"]))
        self.widget_code = "\n".join(map(str, shared))
        heading = self.take("h1")
        assert heading is not None
        number = heading.select_one(".section-number")
        self.number = number.extract().get_text().strip(". ") if number else ""
        self.title, self.plain_title = heading.decode_contents(), heading.get_text()

    def take(self, selector: str) -> Tag | None:
        """A copy of the first match, fit for a page in `slides/`."""
        if (found := self._article.select_one(selector)) is None:
            return None
        part = copy.copy(found)
        for extra in part.select(".headerlink, .ql-open"):
            extra.decompose()
        for tag in (part, *part.select("[id]")):
            tag.attrs.pop("id", None)  # a part may be shown twice
        for section in part.select("section"):
            section.name = "div"  # or reveal.js would take it for a slide
        for image in part.select("img[src]"):
            image["src"] = self._from_a_deck(str(image["src"]))
        for link in part.select("a[href]"):
            link["href"] = self._from_a_deck(str(link["href"]))
        for script in part.select("script"):
            if start := _START.fullmatch(script.string or ""):
                _hold_back(script, json.loads(start[1]))
        return part

    def _from_a_deck(self, address: str) -> str:
        if urlsplit(address).scheme:
            return address
        path, mark, fragment = address.partition("#")
        target = posixpath.normpath(f"{self.page}/../{path}") if path else f"{self.page}.html"
        return f"../{target}{mark}{fragment}"


def _hold_back(script: Tag, needs: dict) -> None:
    """The deck starts its widgets itself. With no id, they neither recall nor record an answer."""
    if "id" in needs["state"]:
        needs["state"]["id"] = ""
    script.attrs = {"type": "application/json", "data-widget": ""}
    script.string = literal(needs)
