"""The one reader of Qiskit's circuits. Whatever looks inside a circuit does it from here.

- `read` gives any circuit's steps: unitary operations, measurements, resets and choices.
- `flatten` gives a unitary circuit's small gates, as `Primitive`s.
- `as_flips` and `run_flips` run a classical circuit on bits, planes or symbols.
- `to_data` and `from_data` are the JSON form, which `_json.py` states.
- `as_gate` and its relatives put one circuit inside another.
- `runs` finds repetition in a list, and `rolled` gives a flat circuit's rounds their blocks back.

A gate is known by its class, its matrix or its definition. A name or a label decides nothing.
"""

from qlearn._circuit._bits import Flip, as_flips, data_flips, run_flips, run_number
from qlearn._circuit._blocks import append_gates, as_gate, gates_only, require_gates
from qlearn._circuit._conditions import Condition
from qlearn._circuit._flatten import block_steps, count_gates, flatten, primitives, split
from qlearn._circuit._json import from_data, gate_data, to_data
from qlearn._circuit._primitive import GATES, Controls, Primitive
from qlearn._circuit._repeats import runs
from qlearn._circuit._rolling import rolled
from qlearn._circuit._steps import (
    Choice,
    Measurement,
    NotUnitary,
    Placed,
    Program,
    Step,
    ToZero,
    Unsupported,
    every_step,
    read,
    require_circuit,
    require_values,
)

__all__ = [
    "GATES",
    "Choice",
    "Condition",
    "Controls",
    "Flip",
    "Measurement",
    "NotUnitary",
    "Placed",
    "Primitive",
    "Program",
    "Step",
    "ToZero",
    "Unsupported",
    "append_gates",
    "as_flips",
    "as_gate",
    "block_steps",
    "count_gates",
    "data_flips",
    "every_step",
    "flatten",
    "from_data",
    "gate_data",
    "gates_only",
    "primitives",
    "read",
    "require_circuit",
    "require_gates",
    "require_values",
    "rolled",
    "run_flips",
    "run_number",
    "runs",
    "split",
    "to_data",
]
