"""One look for plots and circuits. The colours are Okabe and Ito's, safe for colour blindness."""

from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
from IPython import get_ipython
from IPython.display import display
from qiskit import QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    ControlledGate,
    ControlModifier,
    Gate,
    Instruction,
    Operation,
)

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
        figure = _with_roomy_labels(circuit).draw("mpl", **(defaults | options))
        display(figure)
    plt.close(figure)


def _with_roomy_labels(circuit: QuantumCircuit) -> QuantumCircuit:
    """Qiskit lets a block's name run into the numbers of its wires, so put space round it."""
    shown = circuit.copy_empty_like()
    for step in circuit.data:
        shown.append(_padded(step.operation), step.qubits, step.clbits, copy=False)
    return shown


def _padded(operation: Operation) -> Operation:
    if isinstance(operation, AnnotatedOperation):
        match operation.modifiers:
            case [ControlModifier() as control] if type(operation.base_op) is Gate:
                return _controlled_box(operation.base_op, control)
        return AnnotatedOperation(_padded(operation.base_op), operation.modifiers)
    if type(operation) is ControlledGate and type(operation.base_gate) is Gate:
        return _controlled_box(operation.base_gate, operation)
    if type(operation) in (Gate, Instruction) and operation.num_qubits > 1 > operation.num_clbits:
        name = (operation.label or operation.name).strip()
        return Gate(f"   {name}   ", operation.num_qubits, operation.params)
    return operation


def _controlled_box(block: Gate, controls: ControlledGate | ControlModifier) -> ControlledGate:
    """Not an annotated operation, since Qiskit would put its name into lower case."""
    count = controls.num_ctrl_qubits
    return ControlledGate(
        "block",
        block.num_qubits + count,
        block.params,
        num_ctrl_qubits=count,
        ctrl_state=controls.ctrl_state,
        base_gate=_padded(block),
    )
