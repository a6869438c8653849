"""What a Qiskit does, as plain data. The tests run this with the real one and the stand-in."""

import inspect
import json
import re
import sys
import warnings
from collections.abc import Mapping
from importlib import import_module
from numbers import Number

import numpy as np
import qiskit
from qiskit.circuit import AnnotatedOperation, Bit, ControlledGate, IfElseOp, Instruction

from qlearn._browser.unavailable import Unavailable

PRELUDE = """
import copy, pickle
from math import pi
import numpy as np
import qiskit.qasm2
from qiskit import *
from qiskit.circuit import *
from qiskit.circuit.library import *
from qiskit.primitives import *
from qiskit.quantum_info import *
from qiskit.synthesis import *

def qasm(text):
    return qiskit.qasm2.loads('OPENQASM 2.0; include "qelib1.inc";' + text.replace("|", ";"))

def bell():
    circuit = QuantumCircuit(2, name="bell")
    circuit.h(0)
    circuit.cx(0, 1)
    return circuit

def skew():
    circuit = QuantumCircuit(3, name="skew", global_phase=0.2)
    circuit.ry(0.7, 0)
    circuit.u(1, 2, 3, 1)
    circuit.crx(1.1, 0, 2)
    circuit.cx(1, 0)
    return circuit
"""
FRESH = """
q, c = QuantumRegister(3, "q"), ClassicalRegister(2, "c")
qc, mc, t = QuantumCircuit(q, name="qc"), QuantumCircuit(q, c, name="mc"), Parameter("t")
"""


def seen(value):
    """Everything about a value that a program could act on."""
    if isinstance(value, qiskit.QuantumCircuit):
        return _circuit(value)
    if isinstance(value, (Instruction, AnnotatedOperation)):
        return _operation(value)
    if isinstance(value, (bool, np.bool_)):
        return str(value)
    if isinstance(value, Number):
        return {"re": float(value.real), "im": float(value.imag)}
    if isinstance(value, Mapping):
        return sorted(([seen(str(key)), seen(item)] for key, item in value.items()), key=_order)
    if isinstance(value, (list, tuple, np.ndarray)):
        return [seen(item) for item in value]
    if type(value).__name__ in ("Statevector", "DensityMatrix", "Operator"):
        return [type(value).__name__, value.num_qubits, seen(value.data)]
    return _unnumbered(repr(value) if isinstance(value, Bit) else str(value))


def _order(entry):
    return entry[0], str(entry[1])


def _unnumbered(text):
    """Without the numbers that Qiskit gives to what has no name."""
    return re.sub(r"(circuit-|uid=|^(?:[qca]|meas)(?=\d))\d+", r"\1", text)


def _circuit(circuit):
    def places(bits):
        return [circuit.find_bit(bit).index for bit in bits]

    steps = [[seen(s.operation), places(s.qubits), places(s.clbits)] for s in circuit.data]
    registers = [[seen(r.name), places(r)] for r in circuit.qregs + circuit.cregs]
    phase = circuit.global_phase
    phase = np.exp(1j * phase) if isinstance(phase, float) else phase
    return [circuit.num_qubits, circuit.num_clbits, registers, seen(phase), steps]


def _operation(operation):
    if isinstance(operation, AnnotatedOperation):
        return [seen(operation.base_op), [seen(vars(m)) for m in operation.modifiers]]
    facts = [seen(operation.name), operation.num_qubits, seen(operation.params)]
    if isinstance(operation, ControlledGate):
        facts += [operation.num_ctrl_qubits, operation.ctrl_state]
    if isinstance(operation, IfElseOp):
        facts += [seen(operation.condition[0]), int(operation.condition[1])]
    return facts


def outcomes(programs):
    """Each program's last value, or its error's name; and the stand-in's functions that ran."""
    common, called = {}, set()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        exec(PRELUDE, common)
        if "standin" in qiskit.__version__:
            sys.setprofile(lambda frame, event, _: called.add(frame.f_code))
        found = [_outcome(program, dict(common)) for program in programs]
        sys.setprofile(None)
    return found, sorted({f"{code.co_filename}:{code.co_firstlineno}" for code in called})


def _outcome(program, names):
    *statements, last = program.split("\n" if "\n" in program else "; ")
    try:
        exec(FRESH + "\n".join(statements), names)
        value = eval(last, names)
    except Unavailable:
        return {"unavailable": True}
    except Exception as error:
        return {"raised": type(error).__name__}
    return {"value": seen(value)}


def offered():
    """The public functions and methods that the stand-in has, by module and name."""
    known = sys.modules["_qiskit_names"].MODULES
    for module in [
        m for name, m in sys.modules.items() if re.fullmatch(r"qiskit(\.[^_]\w*)*", name)
    ]:
        for name, thing in list(vars(module).items()):
            if name in known.get(module.__name__, ()) and name != "Register":  # Qiskit's is empty
                members = dir(thing) if inspect.isclass(thing) else []
                for member in ["", *(m for m in members if m[0] != "_" or m == "__init__")]:
                    found = inspect.getattr_static(thing, member) if member else thing
                    found = found.fget if isinstance(found, property) else found
                    found = getattr(found, "__func__", found)
                    code = getattr(found, "__code__", None)
                    if (
                        code
                        and "standin" in code.co_filename
                        and "_lacking" not in code.co_filename
                    ):
                        yield (
                            module.__name__,
                            name,
                            member,
                            f"{code.co_filename}:{code.co_firstlineno}",
                        )


def interface(_):
    return [[*entry, signature(*entry[:3])] for entry in offered()]


def signature(module, name, member):
    """Each argument's name, kind and default."""
    thing = getattr(import_module(module), name)
    if member not in ("", "__init__"):
        thing = getattr(thing, member)
    elif inspect.isfunction(thing.__init__):
        thing = thing.__init__
    if not callable(thing):
        return "an attribute"
    return [
        [
            p.name,
            p.kind.name,
            "a function" if callable(p.default) and p.default is not p.empty else repr(p.default),
        ]
        for p in inspect.signature(thing).parameters.values()
        if p.name != "self" and p.name[0] != "_"
    ]


if __name__ == "__main__":
    json.dump(
        {name: globals()[name](given) for name, given in json.load(sys.stdin).items()}, sys.stdout
    )
