"""Any Qiskit circuit as a list of small gates with controls.

Gates are told apart by their class and their definition. A name or a label decides nothing.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qiskit import QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    Barrier,
    BoxOp,
    ControlFlowOp,
    ControlledGate,
    ControlModifier,
    Delay,
    ForLoopOp,
    Gate,
    InverseModifier,
    Measure,
    Operation,
    Reset,
)
from qiskit.circuit.library import (
    CUGate,
    GlobalPhaseGate,
    Initialize,
    PermutationGate,
    SwapGate,
    UGate,
    UnitaryGate,
)
from qiskit.quantum_info import Clifford, Operator

Controls = tuple[tuple[int, int], ...]  # pairs of a qubit and the value that it must hold
Placed = tuple[Operation, tuple[int, ...]]  # an operation and the qubits that it acts on

_WIDEST_MATRIX = 4  # a wider gate is opened up, unless a matrix is all that it has
_WIDEST_ROOT = 10  # a fractional power can only be taken of a whole matrix
_USE_AER = "Use Qiskit Aer (qiskit_aer.AerSimulator) for such a circuit."


class NotUnitary(ValueError):
    """The circuit does something that no matrix describes."""


class Primitive(NamedTuple):
    """A gate that has a matrix, or its inverse. With no targets it is a phase."""

    gate: Gate
    targets: tuple[int, ...]
    controls: Controls = ()
    inverted: bool = False

    def on(self, qubits: Sequence[int]) -> "Primitive":
        """The same gate, with qubit i moved to `qubits[i]`."""
        targets = tuple(qubits[q] for q in self.targets)
        controls = tuple((qubits[q], value) for q, value in self.controls)
        return Primitive(self.gate, targets, controls, self.inverted)


def require_circuit(circuit: object) -> None:
    if not isinstance(circuit, QuantumCircuit):
        raise TypeError(f"Expected a QuantumCircuit, not a {type(circuit).__name__}.")


def flatten(circuit: QuantumCircuit, from_zero: bool = False) -> Iterator[Primitive]:
    """The circuit's gates in order, its global phase first, without its final measurements."""
    operations, _ = split(circuit, from_zero)
    if circuit.global_phase != 0:
        yield Primitive(GlobalPhaseGate(circuit.global_phase), ())
    for operation, qubits in operations:
        for primitive in primitives(operation):
            yield primitive.on(qubits)


def split(circuit: QuantumCircuit, from_zero: bool = False) -> tuple[list[Placed], dict[int, int]]:
    """The top-level operations, and for each classical bit the qubit that is measured into it.

    With `from_zero` the circuit starts in |0…0⟩, so an untouched qubit may be reset or initialised.
    """
    require_circuit(circuit)
    index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
    operations: list[Placed] = []
    readout: dict[int, int] = {}
    touched: set[int] = set()
    measured: set[int] = set()
    for instruction in circuit.data:
        operation = instruction.operation
        qubits = tuple(map(index.__getitem__, instruction.qubits))
        if Gate in type(operation).__mro__ and not measured:  # the usual case, told quickly
            touched.update(qubits)
            operations.append((operation, qubits))
            continue
        if isinstance(operation, (Barrier, Delay)):
            continue
        if isinstance(operation, Measure):
            readout[circuit.find_bit(instruction.clbits[0]).index] = qubits[0]
            measured.update(qubits)
            continue
        if not measured.isdisjoint(qubits):
            raise NotUnitary(
                f"Qubit {min(measured.intersection(qubits))} is measured and then used again by "
                f"'{operation.name}'. Only final measurements are supported. {_USE_AER}"
            )
        if from_zero and isinstance(operation, (Reset, Initialize)) and touched.isdisjoint(qubits):
            if isinstance(operation, Reset):
                continue
            operation = operation.definition.data[-1].operation  # what follows its resets
        touched.update(qubits)
        operations.append((operation, qubits))
    return operations, readout


def primitives(operation: Operation) -> list[Primitive]:
    """One operation, opened up, on the qubits 0, 1, 2, …"""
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
    if isinstance(operation, ControlFlowOp):
        return _control_flow(operation)
    has_matrix = isinstance(operation, Gate) and hasattr(operation, "__array__")
    if has_matrix and (
        operation.num_qubits <= _WIDEST_MATRIX
        or isinstance(operation, UnitaryGate)
        or operation.definition is None
    ):
        return [Primitive(operation, tuple(range(operation.num_qubits)))]
    definition = getattr(operation, "definition", None)
    if definition is None:
        raise NotUnitary(
            f"'{operation.name}' is not a unitary gate with a definition: resets, noise and "
            f"opaque gates are not supported. {_USE_AER}"
        )
    return _body(definition, operation.name)


def _body(circuit: QuantumCircuit, name: str) -> list[Primitive]:
    if circuit.num_clbits and split(circuit)[1]:
        raise NotUnitary(f"The block '{name}' holds a measurement. {_USE_AER}")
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
            gates = (gates if modifier.power >= 0 else _inverse(gates)) * abs(int(modifier.power))
        elif operation.num_qubits <= _WIDEST_ROOT:
            return primitives(UnitaryGate(Operator(operation)))
        else:
            raise ValueError(
                f"A fractional power is limited to {_WIDEST_ROOT} qubits; "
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


def _control_flow(operation: ControlFlowOp) -> list[Primitive]:
    if isinstance(operation, BoxOp):
        return _body(operation.body, operation.name)
    if not isinstance(operation, ForLoopOp):
        raise NotUnitary(f"'{operation.name}' depends on a measurement in mid-circuit. {_USE_AER}")
    values, counter, body = operation.params
    if counter is None or counter not in body.parameters:
        return _body(body, operation.name) * len(values)
    passes = (body.assign_parameters({counter: value}) for value in values)
    return [primitive for one in passes for primitive in _body(one, operation.name)]
