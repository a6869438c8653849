"""Run a notebook, or recall its outputs if neither its code nor the library has changed."""

import hashlib
import json
import re
from importlib import import_module
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

CELL_TIMEOUT = 300  # seconds


class BuildError(RuntimeError):
    """A notebook failed, or Sphinx gave a warning."""


def execute(notebook: NotebookNode, path: Path) -> None:
    """Run the notebook in place with this Python. An error or a warning stops the build."""
    import_module("matplotlib.font_manager")  # a first import warns while it lists the fonts
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        km=manager,
        timeout=CELL_TIMEOUT,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        client.execute(cleanup_kc=True)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        plain = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
        raise BuildError(f"{path} failed.\n{plain}") from None
    for number, cell in enumerate(notebook.cells, start=1):
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                raise BuildError(f"{path}, cell {number}, gave a warning:\n{output.text}")


def execute_or_recall(notebook: NotebookNode, path: Path, store: Path, fingerprint: str) -> bool:
    """Give the notebook its outputs. Return whether it had to be run."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    key = hashlib.sha256(json.dumps([fingerprint, *(c.source for c in cells)]).encode()).hexdigest()
    try:
        saved = json.loads(store.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        saved = {}
    stale = saved.get("key") != key
    if stale:
        execute(notebook, path)
        saved = {"key": key, "outputs": [cell.outputs for cell in cells]}
        store.parent.mkdir(parents=True, exist_ok=True)
        store.write_text(json.dumps(saved), encoding="utf-8")
    for count, (cell, outputs) in enumerate(zip(cells, saved["outputs"], strict=True), start=1):
        cell.outputs, cell.execution_count = nbformat.from_dict(outputs), count
    return stale
