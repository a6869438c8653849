"""A unitary circuit as a list of small gates with controls.

A gate means what it means to Qiskit's `Operator`: its matrix if it has one, else its definition.
"""

from collections.abc import Iterator
from typing import cast

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    BoxOp,
    ControlledGate,
    ControlModifier,
    ForLoopOp,
    Gate,
    InverseModifier,
    Operation,
)
from qiskit.circuit.library import (
    CUGate,
    GlobalPhaseGate,
    PauliEvolutionGate,
    PermutationGate,
    SwapGate,
    UGate,
    UnitaryGate,
)
from qiskit.quantum_info import Clifford, Operator, SparseObservable, SparsePauliOp

from qlearn._circuit._primitive import GATES, Primitive
from qlearn._circuit._steps import (
    USE_AER,
    Choice,
    Measurement,
    NotUnitary,
    Placed,
    ToZero,
    Unsupported,
    every_step,
    passes,
    read,
    require_unrollable,
)

_WIDEST_DOUBTED = 4  # of Qiskit's own gates, whose definitions are otherwise taken on trust
_WIDEST_DENSE = 10  # of a matrix that has to be worked out
_USE_SAMPLER = "To run such a circuit, use simulator.Sampler, simulator.histories or Qiskit Aer."


def flatten(circuit: QuantumCircuit, from_zero: bool = False) -> Iterator[Primitive]:
    """The circuit's gates in order, its global phase first, without its final measurements."""
    operations, _ = split(circuit, from_zero)
    if circuit.global_phase != 0:
        yield Primitive(GlobalPhaseGate(circuit.global_phase), ())
    for operation, qubits in operations:
        for primitive in primitives(operation):
            yield primitive.on(qubits)


def split(circuit: QuantumCircuit, from_zero: bool = False) -> tuple[list[Placed], dict[int, int]]:
    """As `read`, for a circuit that must be unitary: its operations, and its readout."""
    program = read(circuit, from_zero)
    if program.unitary:
        return cast(list[Placed], program.steps), program.readout
    match next(step for step in program.steps if not isinstance(step, tuple)):
        case Measurement(qubit):
            cause = f"Qubit {qubit} is measured and then used again, or its outcome is"
        case ToZero(qubit):
            cause = f"Qubit {qubit} is reset, and 'reset' is not a unitary gate"
        case Choice(condition):
            cause = f"A gate depends on the classical bit {condition.clbits[0]}"
    raise NotUnitary(f"{cause}. {_USE_SAMPLER}")


def primitives(operation: Operation) -> list[Primitive]:
    """One unitary operation, opened up, on the qubits 0, 1, 2, …"""
    if isinstance(operation, ControlledGate) and _is_plain_control(operation):
        inner = primitives(operation.base_gate)
        if isinstance(operation, CUGate):  # its fourth angle is not in its base gate
            inner = [*inner, Primitive(GlobalPhaseGate(operation.params[3]), ())]
        return _controlled(inner, operation, operation.num_qubits)
    if isinstance(operation, AnnotatedOperation):
        return _annotated(operation)
    if isinstance(operation, PermutationGate):
        return _swaps(list(operation.pattern))
    if isinstance(operation, Clifford):
        return list(flatten(operation.to_circuit()))
    if isinstance(operation, PauliEvolutionGate):
        return _evolution(operation)
    if isinstance(operation, (BoxOp, ForLoopOp)):
        return [gate for body in passes(operation) for gate in _body(body, operation.name)]
    if isinstance(operation, Gate) and _goes_by_matrix(operation):
        return [Primitive(operation, tuple(range(operation.num_qubits)))]
    definition = getattr(operation, "definition", None)
    if definition is None:
        raise Unsupported(
            f"'{operation.name}' is not a unitary gate with a definition: noise and opaque gates "
            f"are not supported. {USE_AER}"
        )
    return _body(definition, operation.name)


def block_steps(operation: Operation) -> list[Placed] | None:
    """The operations in a plain block, so that a reader can open each only once; else None."""
    if not _is_block(operation) or (body := operation.definition) is None or body.num_clbits:
        return None
    phase: list[Placed] = [(GlobalPhaseGate(body.global_phase), ())] if body.global_phase else []
    return phase + split(body)[0]


def count_gates(circuit: QuantumCircuit) -> int:
    """The small gates of any circuit, on both sides of each choice."""
    sizes: dict[int, tuple[Operation, int]] = {}  # holding the operation keeps its id its own

    def size(operation: Operation) -> int:
        if id(operation) not in sizes:
            steps = block_steps(operation)
            count = len(primitives(operation)) if steps is None else sum(size(s[0]) for s in steps)
            sizes[id(operation)] = operation, count
        return sizes[id(operation)][1]

    return sum(size(step[0]) for step in every_step(read(circuit).steps) if isinstance(step, tuple))


def _is_block(operation: Operation) -> bool:
    """Whether it is just its definition. If it is from OpenQASM 2, its matrix is made of that."""
    kind = getattr(operation, "base_class", type(operation))
    return kind is Gate or kind.__module__.startswith("qiskit.qasm2.")


def _goes_by_matrix(gate: Gate) -> bool:
    """A gate that has both is opened, like any block, unless its definition is not its matrix."""
    if not hasattr(gate, "__array__") and type(gate).to_matrix is Gate.to_matrix:
        return False
    if gate.base_class in GATES.values() or isinstance(gate, UnitaryGate):
        return True
    if gate.definition is None:
        return True
    if _is_block(gate):
        return False
    widest = _WIDEST_DOUBTED if gate.base_class.__module__.startswith("qiskit.") else _WIDEST_DENSE
    if gate.num_qubits > widest or gate.is_parameterized():
        return False
    return not np.allclose(Operator(gate.definition).data, gate.to_matrix(), rtol=0, atol=1e-12)


def _evolution(gate: PauliEvolutionGate) -> list[Primitive]:
    """exp(-iHt). Its definition takes the terms of H in turn, which is exact if they commute."""
    parts = gate.operator if isinstance(gate.operator, list) else [gate.operator]
    total: SparsePauliOp = sum(
        SparsePauliOp.from_sparse_observable(part) if isinstance(part, SparseObservable) else part
        for part in parts
    )
    if all(total.paulis.commutes(term).all() for term in total.paulis):
        return _body(PauliEvolutionGate(total, gate.time).definition, gate.name)
    if gate.num_qubits > _WIDEST_DENSE or gate.is_parameterized():
        raise ValueError(
            f"The terms of '{gate.name}' do not commute, so its matrix is needed, and for that a "
            f"number as its time and at most {_WIDEST_DENSE} qubits. To take Qiskit's "
            "approximation instead, decompose the circuit."
        )
    energies, vectors = np.linalg.eigh(total.to_matrix())
    turned = vectors * np.exp(-1j * float(gate.time) * energies)
    return primitives(UnitaryGate(turned @ vectors.conj().T, check_input=False))


def _body(circuit: QuantumCircuit, name: str) -> list[Primitive]:
    if circuit.num_clbits and split(circuit)[1]:
        raise NotUnitary(f"The block '{name}' holds a measurement. {_USE_SAMPLER}")
    return list(flatten(circuit))


def _is_plain_control(gate: ControlledGate) -> bool:
    """False if the gate borrows ancillas, or if only its definition knows all its parameters."""
    base = gate.base_gate
    if gate.num_qubits != gate.num_ctrl_qubits + base.num_qubits:
        return False
    if isinstance(base, UGate) and len(base.params) > 3:  # a CUGate with further controls
        return False
    if not base.params or hasattr(base, "__array__") or base.definition is None:
        return True
    return base.is_parameterized() or not base.definition.parameters


def _controlled(
    inner: list[Primitive], control: ControlledGate | ControlModifier, width: int
) -> list[Primitive]:
    count = control.num_ctrl_qubits
    controls = tuple((q, control.ctrl_state >> q & 1) for q in range(count))
    moved = (primitive.on(range(count, width)) for primitive in inner)
    return [p._replace(controls=controls + p.controls) for p in moved]


def _inverse(gates: list[Primitive]) -> list[Primitive]:
    return [p._replace(inverted=not p.inverted) for p in reversed(gates)]


def _annotated(operation: AnnotatedOperation) -> list[Primitive]:
    gates, width = primitives(operation.base_op), operation.base_op.num_qubits
    for modifier in operation.modifiers:
        if isinstance(modifier, InverseModifier):
            gates = _inverse(gates)
        elif isinstance(modifier, ControlModifier):
            width += modifier.num_ctrl_qubits
            gates = _controlled(gates, modifier, width)
        elif modifier.power == int(modifier.power):
            require_unrollable(len(gates) * abs(int(modifier.power)))
            gates = (gates if modifier.power >= 0 else _inverse(gates)) * abs(int(modifier.power))
        elif operation.num_qubits <= _WIDEST_DENSE:
            return primitives(UnitaryGate(Operator(operation)))
        else:
            raise ValueError(
                f"A fractional power is limited to {_WIDEST_DENSE} qubits; "
                f"this one has {operation.num_qubits}."
            )
    return gates


def _swaps(pattern: list[int]) -> list[Primitive]:
    """Swaps after which position k holds what qubit `pattern[k]` held."""
    held, swaps = list(range(len(pattern))), []
    for position, wanted in enumerate(pattern):
        source = held.index(wanted)
        if source != position:
            held[position], held[source] = held[source], held[position]
            swaps.append(Primitive(SwapGate(), (position, source)))
    return swaps
