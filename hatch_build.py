"""Put the book and the exercises into the wheel, as `qlearn/_content`."""

from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

CONTENT = ["_config.yml", "_toc.yml", "book", "exercises"]


class ContentHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":  # an editable install reads the checkout, never a copy
            build_data["force_include"].update({p: f"qlearn/_content/{p}" for p in CONTENT})
