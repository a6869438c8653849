"""The base of every widget: a real ipywidget that also works on a page with no kernel."""

import json
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import traitlets

_STATIC = Path(__file__).parent / "static"
_ADDED_BY_ANYWIDGET = {"_esm", "_css", "_anywidget_id"}


@cache
def _read(name: str) -> str:
    return (_STATIC / name).read_text(encoding="utf-8")


class Widget(anywidget.AnyWidget):
    """Subclass as `class Thing(Widget, view="thing")`, and write `static/thing.js`.

    That file defines `view(root, ui)`, and may use everything in `kit.js` and `plot.js`, and in
    the files that `uses` names. `static/thing.css` is optional. Traits tagged `sync=True` are the
    widget's state; those that only carry data to the script are read-only and private. See `Limit`
    for a range that depends on other settings. `__repr__` must show the key numbers, because that
    is what nbval compares.
    """

    def __init_subclass__(cls, view: str = "", uses: tuple[str, ...] = (), **kwargs: Any) -> None:
        if view:
            scripts = [_read(f"{name}.js") for name in ("kit", "plot", *uses, view)]
            export = (
                f"export default {{ render: (host) => mount(host, {json.dumps(view)}, view) }};"
            )
            sheets = (f"{name}.css" for name in (*uses, view))
            own = "\n".join(_read(sheet) for sheet in sheets if (_STATIC / sheet).exists())
            cls._esm = "\n".join([*scripts, export])
            # Nested, so that it outranks the copy of kit.css that a later widget brings along.
            cls._css = f"{_read('kit.css')}\n:root {{\n{own}}}"
        super().__init_subclass__(**kwargs)

    def __init__(self, **state: Any) -> None:
        for name in state.keys() - self.class_trait_names():
            raise TypeError(f"{type(self).__name__} has no setting called {name!r}.")
        super().__init__(**state)

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = super()._repr_mimebundle_(**kwargs)
        return {**data, "text/plain": repr(self), "text/html": self._standalone()}, metadata

    def _standalone(self) -> str:
        """The same module and state, with a few lines that stand in for the kernel."""
        inherited = anywidget.AnyWidget.class_traits().keys() | _ADDED_BY_ANYWIDGET
        state = self.get_state(sorted(set(self.trait_names(sync=True)) - inherited))
        payload = json.dumps({"module": self._esm, "css": self._css, "state": state})
        payload = payload.replace("<", "\\u003c")  # so that no text can close the script
        return (
            f"<div><p>{escape(repr(self))} (This figure needs JavaScript, or a running notebook.)"
            f"</p><script>{{\n{_read('standalone.js')}\nstandalone({payload});\n}}</script></div>"
        )


def bounded(default: int, low: int, high: int) -> traitlets.CInt:
    """A synced whole number in a range. NumPy integers are accepted, and fractions are not."""
    return _Whole(default, min=low, max=high).tag(sync=True)


class _Whole(traitlets.CInt):
    def validate(self, obj: Any, value: Any) -> Any:
        if not hasattr(value, "__index__"):
            self.error(obj, value)
        return super().validate(obj, value)
