"""Time the build, the chapters and the widgets. It works on a copy, and needs Chromium."""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from qlearn._install import content_root

EDITS = {
    "book/search/grover.ipynb": ("use_style()", "use_style()  # edited"),
    "qlearn/arithmetic/_divider.py": ("\n    return ", "\n    pass\n    return "),
    "qlearn/widgets/static/wheel.js": ("\n", "\n// edited\n"),
}

# A widget takes the place of this note once its modules are linked.
STARTED = "!document.querySelector('article').innerText.includes('This figure needs JavaScript')"

# With every slider at its maximum, nudge each one and time the handler and the layout.
REDRAWS = """root => {
    const move = (slider, value) => {
        const began = performance.now();
        slider.value = value;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        root.getBoundingClientRect();
        return performance.now() - began;
    };
    const sliders = [...root.querySelectorAll("input[type=range]")];
    [...sliders, ...sliders].forEach((slider) => move(slider, slider.max));
    return sliders.map((slider) =>
        [1, 0, 1, 0, 1, 0].map((back) => move(slider, slider.max - back * (slider.step || 1))));
}"""


def build(folder: Path, label: str) -> float:
    command = [sys.executable, "-m", "qlearn.cli", "book", "html", "--cache", "cache"]
    began = time.perf_counter()
    said = subprocess.check_output(command, cwd=folder, encoding="utf-8")
    seconds = time.perf_counter() - began
    ran = [line.split() for line in said.splitlines() if line.startswith("Ran ")]
    slowest = max(ran, key=lambda words: float(words[3]), default=None)
    note = f"; slowest {slowest[1]}, {slowest[3]} s" if slowest else ""
    print(f"{label}: {seconds:.0f} s, {len(ran)} notebooks run{note}")
    return seconds


def redraws(site: Path) -> None:
    slowest: dict[str, float] = {}
    with sync_playwright() as playwright:
        path = shutil.which(os.environ.get("QLEARN_CHROMIUM", "chromium"))
        quiet = ["--disable-background-networking", "--disable-component-update"]
        page = playwright.chromium.launch(executable_path=path, args=quiet).new_page()
        for file in site.glob("book/*/*.html"):
            page.goto(file.as_uri())
            page.evaluate("window.MathJax?.startup?.promise")
            page.wait_for_function(STARTED)
            for root in page.locator("[data-qlearn-widget]").all():
                name = root.get_attribute("data-qlearn-widget") or ""
                medians = map(statistics.median, root.evaluate(REDRAWS))
                slowest[name] = max([slowest.get(name, 0), *medians])
    print("Redraws in ms (0 has no slider):", {name: round(ms) for name, ms in slowest.items()})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        for name in ("qlearn", "book", "exercises", "slides"):
            shutil.copytree(content_root() / name, copy / name)
        for name in ("_config.yml", "_toc.yml"):
            shutil.copy(content_root() / name, copy)
        cold = build(copy, "Cold build")
        for name, (old, new) in EDITS.items():
            text = (copy / name).read_text(encoding="utf-8")
            assert old in text, name
            (copy / name).write_text(text.replace(old, new, 1), encoding="utf-8")
            print(f"cold / rebuild = {cold / build(copy, f'After editing {name}'):.1f}")
        largest = max((copy / "html").rglob("*.html"), key=lambda file: file.stat().st_size)
        print(f"Largest page: {largest.name}, {largest.stat().st_size / 1000:.0f} kB")
        scripts = re.findall(r'data-qlearn-shared src="(.*?)"', largest.read_text(encoding="utf-8"))
        shared = sum((largest.parent / script).stat().st_size for script in scripts)
        print(f"Its widgets' code, which it shares with other pages: {shared / 1000:.0f} kB")
        redraws(copy / "html")
