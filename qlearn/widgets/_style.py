"""One look for plots and circuits. The colours are Okabe and Ito's, safe for colour blindness."""

from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
from IPython import get_ipython
from IPython.display import display
from qiskit import QuantumCircuit

_BLUE, _ORANGE, _GREEN, _PURPLE, _RED = "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00"
_INK = "#222222"

_PLOTS: dict[Any, Any] = {
    "axes.prop_cycle": plt.cycler(color=[_BLUE, _ORANGE, _GREEN, _PURPLE, _RED, "#777777"]),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 11,
    "figure.constrained_layout.use": True,
    "figure.figsize": (6.0, 3.0),
    "font.size": 11,
    "image.cmap": "cividis",
    "legend.frameon": False,
    "svg.hashsalt": "qlearn",
}

_BOX = ("#d6e9f5", _INK)  # a gate's fill and its text
_CIRCUITS = {
    "name": "bw",
    "subfontsize": 11,
    "linecolor": _INK,
    "gatefacecolor": "#fbe8bf",
    "displaycolor": dict.fromkeys(
        [
            *("h", "x", "y", "z", "s", "sdg", "t", "tdg", "sx", "p", "u", "rx", "ry", "rz"),
            *("ch", "cy", "cu", "crx", "cry", "crz", "measure"),
        ],
        _BOX,
    )
    | dict.fromkeys(["cx", "ccx", "mcx", "cz", "ccz", "cp", "swap", "cswap"], (_INK, _INK)),
}


def use_style() -> None:
    """Give matplotlib the book's style. Its colours are then `"C0"` to `"C5"`."""
    if get_ipython() is not None:
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        plt.switch_backend(mpl.get_backend())  # first, since starting it resets the style
        set_matplotlib_formats("svg")
    mpl.rcParams.update(_PLOTS)


def draw(circuit: QuantumCircuit, **options: Any) -> None:
    """Show a circuit in a notebook, in the book's style. Options go to `QuantumCircuit.draw`."""
    defaults = {"style": _CIRCUITS, "scale": 0.75, "fold": 16}
    with mpl.rc_context({"figure.constrained_layout.use": False}):
        figure = circuit.draw("mpl", **(defaults | options))
        display(figure)
    plt.close(figure)
