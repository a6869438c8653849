"""The build holds files as bytes by their paths. This puts them on the disk."""

from collections.abc import Mapping
from pathlib import Path


def write_files(folder: str | Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
