"""The parts that other people wrote, made ready for a page. They change only with the pins."""

import base64
import gzip
import io
import json
import re
import shutil
import tempfile
import zipfile
from pathlib import Path

from qlearn.publish._files import write_files
from qlearn.publish._runtime.fetch import HERE, Downloads, fingerprint

Files = dict[str, bytes]

PACKAGES = "lib/python3.14/site-packages"

_PIECE = 1_500_000  # bytes in one script; the progress bar moves as each arrives
_LICENCE = re.compile(r"(?i)(^|/)(licen[cs]e|copying)[^/]*$")
_UNUSED = re.compile(
    r"(^|/)(tests?|benchmarks|include|f2py|_pyinstaller|autolev|_antlr)/|\.(data|dist-info)/|"
    r"(conftest\.py|\.(pyi|pxd|a|h|c|pc|ini|g4|typed))$"
)
_PYODIDE = (
    "Pyodide is under the Mozilla Public License 2.0, and its source is at "
    "https://github.com/pyodide/pyodide. It holds CPython, under the Python Software Foundation's "
    "licence: https://docs.python.org/3/license.html"
)


def pack(downloads: Downloads, into: Path) -> None:
    """Write the editor, the licences, and the pieces of the parts `core` and `packages`."""
    modules = downloads.modules()
    wheels = {path.name: _unzipped(path) for path in downloads.wheels()}
    packages = {
        f"{PACKAGES}/{name}": content
        for files in wheels.values()
        for name, content in files.items()
        if not _UNUSED.search(name)
    }
    standard = _unzipped(modules / "pyodide/python_stdlib.zip")
    with zipfile.ZipFile(stored := io.BytesIO(), "w") as archive:
        for name, content in _without_sources(standard, downloads).items():
            archive.writestr(zipfile.ZipInfo(name), content)
    names = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
    core = {name: (modules / "pyodide" / name).read_bytes() for name in names}
    write_part("core", core | {"python_stdlib.zip": stored.getvalue()}, into)
    write_part("packages", _without_sources(packages, downloads), into)
    _bundle_editor(downloads, editor := into / "editor.js")
    editor.rename(into / f"editor-{fingerprint([editor.read_bytes()])}.js")

    licences = {"Pyodide": _PYODIDE.encode()}
    for path in sorted(modules.glob("**/LICENSE")):
        licences[path.parent.relative_to(modules).as_posix()] = path.read_bytes()
    for files in wheels.values():
        licences |= {name: content for name, content in files.items() if _LICENCE.search(name)}
    notices = (f"===== {name}\n\n".encode() + text for name, text in licences.items())
    (into / "licences.txt").write_bytes(b"\n\n".join(notices))


def bytecode(files: Files, downloads: Downloads, *options: str) -> Files:
    """For each `NAME.py`, under that name, what the browser's Python compiles it to."""
    sources = sorted(name for name in files if name.endswith(".py"))
    with tempfile.TemporaryDirectory(prefix="qlearn-") as scratch:
        root = Path(scratch)
        write_files(root, {name: files[name] for name in sources})
        home = downloads.modules() / "pyodide"
        downloads.node(HERE / "compile.mjs", home, root, *options, cwd=root)
        return {name: (root / f"{name}c").read_bytes() for name in sources}


def write_part(part: str, files: Files, into: Path) -> None:
    """Write the files as scripts, since a page that is opened as a file can load nothing else.

    The scripts hold pieces of one gzip stream: a line of JSON with each file's name and length,
    and then the files. `static/worker.js` reads it.
    """
    index = json.dumps([[name, len(content)] for name, content in files.items()])
    stream = gzip.compress(b"".join([index.encode(), b"\n", *files.values()]), mtime=0)
    stamp = fingerprint([stream])
    for number, start in enumerate(range(0, len(stream), _PIECE)):
        name = f"{part}-{stamp}-{number:02}.js"
        digits = base64.b64encode(stream[start : start + _PIECE]).decode()
        (into / name).write_text(f'document.currentScript.gives="{digits}";', encoding="ascii")


def _without_sources(files: Files, downloads: Downloads) -> Files:
    others = {name: content for name, content in files.items() if not name.endswith(".py")}
    compiled = bytecode(files, downloads, "brief")
    return others | {f"{name}c": code for name, code in compiled.items()}


def _unzipped(path: Path) -> Files:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def _bundle_editor(downloads: Downloads, out: Path) -> None:
    modules = downloads.modules()
    entry = shutil.copy(HERE / "editor.js", modules.parent)  # from where its imports are found
    options = ["--bundle", "--minify", "--global-name=qlearnEditor", "--log-level=error"]
    esbuild = modules / "esbuild-wasm/bin/esbuild"
    downloads.node(esbuild, entry, *options, f"--outfile={out}", cwd=modules.parent)
