"""A circuit as plain JSON data: its registers and its flattened gates.

Barriers, labels and final measurements do not travel.
"""

from itertools import islice
from typing import Any

import numpy as np
from qiskit import AncillaRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import AncillaQubit, Gate, Operation, Qubit, Reset
from qiskit.circuit.library import (
    Initialize,
    UnitaryGate,
    get_standard_gate_name_mapping,
)

from qlearn._flatten import Primitive, flatten

MAX_QUBITS = 10_000
MAX_GATES = 200_000

_CLASSES = {
    name: gate.base_class
    for name, gate in get_standard_gate_name_mapping().items()
    if isinstance(gate, Gate)
}
_NAMES = {kind: name for name, kind in _CLASSES.items()}


def encode_circuit(circuit: QuantumCircuit | Operation) -> dict[str, Any]:
    if not isinstance(circuit, QuantumCircuit):
        operation, circuit = circuit, QuantumCircuit(circuit.num_qubits, circuit.num_clbits)
        circuit.append(operation, circuit.qubits, circuit.clbits)
    if circuit.parameters:
        raise ValueError(f"the circuit's parameter {circuit.parameters[0]} has no value.")
    gates = list(islice(flatten(circuit, from_zero=True), MAX_GATES + 1))
    _check_size(circuit.num_qubits, len(gates))
    index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
    resets = (step for step in circuit.data if isinstance(step.operation, (Reset, Initialize)))
    return {
        "ancilla": [isinstance(qubit, AncillaQubit) for qubit in circuit.qubits],
        "registers": [[r.name, [index[qubit] for qubit in r]] for r in circuit.qregs],
        "reset": sorted({index[qubit] for step in resets for qubit in step.qubits}),
        "gates": [[*_describe(p), list(p.targets), list(map(list, p.controls))] for p in gates],
    }


def decode_circuit(data: dict[str, Any]) -> QuantumCircuit:
    _check_size(len(data["ancilla"]), len(data["gates"]))
    circuit = _empty_circuit(data["ancilla"], data["registers"])
    for qubit in data["reset"]:
        circuit.reset(int(qubit))
    for name, numbers, targets, controls in data["gates"]:
        numbers = [float(number) for number in numbers]
        controls = [(int(qubit), int(bool(value))) for qubit, value in controls]
        if name == "global_phase":
            _append_phase(circuit, numbers[0], controls)
        elif name == "unitary":
            matrix = np.array(numbers).view(complex).reshape(2 ** len(targets), -1)
            _append(circuit, UnitaryGate(matrix), targets, controls)
        else:
            _append(circuit, _CLASSES[name](*numbers), targets, controls)
    return circuit


def _check_size(qubits: int, gates: int) -> None:
    if qubits > MAX_QUBITS or gates > MAX_GATES:
        raise ValueError(f"the circuit is over {MAX_QUBITS:,} qubits or {MAX_GATES:,} gates.")


def _describe(primitive: Primitive) -> tuple[str, list[float]]:
    gate = primitive.gate
    if gate.base_class in _NAMES:
        standard = gate.inverse() if primitive.inverted else gate
        if standard.base_class in _NAMES:
            return _NAMES[standard.base_class], [float(angle) for angle in standard.params]
    matrix = gate.to_matrix().conj().T if primitive.inverted else gate.to_matrix()
    return "unitary", np.ascontiguousarray(matrix, complex).view(float).ravel().tolist()


def _empty_circuit(ancilla: list[bool], registers: list[Any]) -> QuantumCircuit:
    circuit = QuantumCircuit()
    if [i for _, members in registers for i in members] == list(range(len(ancilla))):
        for name, members in registers:
            kind = AncillaRegister if members and ancilla[members[0]] else QuantumRegister
            circuit.add_register(kind(len(members), str(name)))
    else:  # loose qubits, or registers that overlap
        circuit.add_bits([AncillaQubit() if flag else Qubit() for flag in ancilla])
        for name, members in registers:
            circuit.add_register(
                QuantumRegister(name=str(name), bits=[circuit.qubits[i] for i in members])
            )
    return circuit


def _append(
    circuit: QuantumCircuit, gate: Gate, targets: list[int], controls: list[tuple[int, int]]
) -> None:
    if controls:
        state = sum(value << i for i, (_, value) in enumerate(controls))
        gate = gate.control(len(controls), ctrl_state=state, annotated=True)
    circuit.append(gate, [qubit for qubit, _ in controls] + list(map(int, targets)), copy=False)


def _append_phase(circuit: QuantumCircuit, angle: float, controls: list[tuple[int, int]]) -> None:
    if not controls:
        circuit.global_phase += angle
        return
    *others, (qubit, value) = controls
    if not value:  # a phase where this qubit is 0 is that phase everywhere, undone where it is 1
        _append_phase(circuit, angle, others)
    _append(circuit, _CLASSES["p"](angle if value else -angle), [qubit], others)
