"""Pictures of the widgets, taken in Chromium as each shows itself on paper."""

import os
import shutil
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from posixpath import normpath
from tempfile import TemporaryDirectory
from typing import Any

from bs4 import Tag

from qlearn._install import MissingExtra
from qlearn._typeset import TypesetError
from qlearn.publish._files import write_files

_QUIET = ["--disable-background-networking", "--disable-component-update"]
_WIDTH, _SCALE = 760, 2.5  # pixels across the text, and dots to a pixel
_STYLE = Path(__file__).with_name("stills.css")
_WIDEN = """root => {
  const cut = () => Math.max(0, ...[...root.querySelectorAll(".ql-scroll, .qc-board, .qp-goal")]
    .map((part) => part.scrollWidth - part.clientWidth));
  if (cut()) root.style.width = `${root.offsetWidth + cut()}px`;
  return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() =>
    requestAnimationFrame(done))));
}"""


@dataclass(frozen=True)
class Still:
    png: bytes
    width: float  # as a share of the text's
    description: str


@dataclass
class Shown:
    """What one widget showed: its stills by their roles, and a puzzle's rules."""

    stills: dict[str, Still] = field(default_factory=dict)
    rules: str = ""


def take_stills(articles: Mapping[str, Tag], site: Mapping[str, bytes]) -> dict[str, list[Shown]]:
    """For each page, what its widgets show, in order. A quiz is set as text, and shows nothing."""

    def take() -> dict[str, list[Shown]]:
        with _chromium() as browser:
            return {name: _stills_of(browser, name, articles[name], site) for name in articles}

    with ThreadPoolExecutor(1) as apart:  # Playwright refuses a thread with an event loop
        return apart.submit(take).result()


@contextmanager
def _chromium() -> Iterator[Any]:
    """The one named in QLEARN_CHROMIUM, one on the PATH, or Playwright's own."""
    from playwright.sync_api import Error, sync_playwright

    named = os.environ.get("QLEARN_CHROMIUM")
    names = [named] if named else ["chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), named)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=path, args=_QUIET)
        except Error as error:
            cause = f"{path} did not start" if path else "none was found"
            raise MissingExtra(
                f"The PDF needs Chromium for its pictures of the widgets, and {cause}. Put it on "
                "the PATH, name it in QLEARN_CHROMIUM, or run: playwright install chromium"
            ) from error
        yield browser
        browser.close()


def start_of(element: Tag) -> str | None:
    """The script that starts a widget, if this element holds one."""
    scripts = (script.get_text() for script in element.find_all("script", recursive=False))
    return next((code for code in scripts if code.startswith("qlearnWidgets.start(")), None)


def _stills_of(browser: Any, name: str, article: Tag, site: Mapping[str, bytes]) -> list[Shown]:
    from playwright.sync_api import Error

    hosts = [element for element in article.find_all("div") if start_of(element)]
    if not hosts:
        return []
    head = f'<!doctype html><meta charset="utf-8"><body style="--width: {_WIDTH}px">'
    style = _STYLE.read_text(encoding="utf-8")
    body = "".join(f"<section>{host}</section>" for host in hosts)
    scripts = (normpath(f"{name}/../{tag['src']}") for tag in article.select("script[src]"))
    files = {script: site[script] for script in scripts}
    files[name] = f"{head}<style>{style}</style>{body}".encode()
    page = browser.new_page(viewport={"width": 1600, "height": 900}, device_scale_factor=_SCALE)
    page.set_default_timeout(180_000)  # the machine may be busy
    errors: list[str] = []
    page.on("pageerror", lambda error: errors.append(error.message))
    page.emulate_media(media="print", color_scheme="light", reduced_motion="reduce")
    try:
        with TemporaryDirectory() as folder:
            write_files(folder, files)
            page.goto(Path(folder, name).as_uri())
            sections = page.locator("body > section").all()
            shown = [_shown(section.locator(".qlearn").first) for section in sections]
    except Error as error:
        errors.append(error.message)
    page.close()
    if errors:
        raise TypesetError(f"In {name}: A widget could not be drawn: {errors[0].splitlines()[0]}")
    return shown


def _shown(root: Any) -> Shown:
    view = root.get_attribute("data-qlearn-widget")
    if view is None:
        return Shown()
    if view == "puzzle":
        root.locator(".qp-help details").last.evaluate("fold => { fold.open = true; }")
    root.evaluate(_WIDEN)
    if view != "puzzle":
        return Shown({"whole": _still(root)})
    stills = {"start": _still(root.locator(".qc-board"))}
    stills["solution"] = _still(root.locator('[aria-label="A solution"] svg').first)
    return Shown(stills, root.locator(".qp-rules").text_content())


def _still(part: Any) -> Still:
    labels = part.evaluate(
        "part => [part, ...part.querySelectorAll('[role=img]')].map((one) => one.ariaLabel)"
    )
    width = min(1, part.bounding_box()["width"] / _WIDTH)
    return Still(part.screenshot(animations="disabled"), width, " ".join(filter(None, labels)))
