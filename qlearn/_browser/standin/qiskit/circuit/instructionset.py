"""An operation in its place, and the lists of those that a circuit hands out."""

from collections.abc import Iterable, Iterator, MutableSequence
from typing import Any

from .bits import Clbit, Qubit
from .controlledgate import ControlledGate


class CircuitInstruction:
    __slots__ = ("clbits", "operation", "qubits")

    def __init__(
        self,
        operation: Any,
        qubits: Iterable[Qubit] | None = None,
        clbits: Iterable[Clbit] | None = None,
    ) -> None:
        self.operation, self.qubits, self.clbits = operation, (*(qubits or ()),), (*(clbits or ()),)

    @property
    def name(self) -> str:
        return self.operation.name

    @property
    def params(self) -> list[Any]:
        return list(self.operation.params)

    @property
    def label(self) -> str | None:
        return getattr(self.operation, "label", None)

    def is_standard_gate(self) -> bool:
        gate = self.operation
        return getattr(gate, "_standard", False) and not getattr(gate, "_open", False)

    def is_controlled_gate(self) -> bool:
        return isinstance(self.operation, ControlledGate)

    def is_directive(self) -> bool:
        return getattr(self.operation, "_directive", False)

    def replace(
        self, operation: Any = None, qubits: Any = None, clbits: Any = None, params: Any = None
    ) -> "CircuitInstruction":
        operation = self.operation if operation is None else operation
        if params is not None:
            operation = operation.copy()
            operation.params = list(params)
        qubits = self.qubits if qubits is None else qubits
        return CircuitInstruction(operation, qubits, self.clbits if clbits is None else clbits)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.operation, list(self.qubits), list(self.clbits)))

    def __getitem__(self, key: Any) -> Any:
        return tuple(self)[key]

    def __len__(self) -> int:
        return 3

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, CircuitInstruction) and self.is_standard_gate():
            # Here Qiskit allows no rounding error in an angle, though it does between two gates.
            return tuple(self) == tuple(other) and self.params == other.params
        return isinstance(other, (CircuitInstruction, tuple)) and tuple(self) == tuple(other)

    def __repr__(self) -> str:
        parts = f"operation={self.operation!r}, qubits={self.qubits}, clbits={self.clbits}"
        return f"CircuitInstruction({parts})"


class InstructionSet:
    """What a call such as `circuit.h(0)` has just added."""

    __slots__ = ("_steps",)

    def __init__(self, *, resource_requester: object = None) -> None:
        self._steps: list[CircuitInstruction] = []

    @property
    def instructions(self) -> list[Any]:
        return [step.operation for step in self._steps]

    def __len__(self) -> int:
        return len(self._steps)

    def __getitem__(self, index: int) -> CircuitInstruction:
        return self._steps[index]


class QuantumCircuitData(MutableSequence[Any]):
    """`circuit.data`: a list that checks what is put into it."""

    def __init__(self, circuit: Any) -> None:
        self._circuit = circuit

    def __getitem__(self, key: Any) -> Any:
        return self._circuit._data[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        many = isinstance(key, slice)
        self._circuit._data[key] = [*map(self._checked, value)] if many else self._checked(value)

    def __delitem__(self, key: Any) -> None:
        del self._circuit._data[key]

    def insert(self, index: int, value: Any) -> None:
        self._circuit._data.insert(index, self._checked(value))

    def _checked(self, step: Any) -> CircuitInstruction:
        self._circuit.append(*step)
        return self._circuit._data.pop()

    def __len__(self) -> int:
        return len(self._circuit._data)

    def __iter__(self) -> Iterator[CircuitInstruction]:
        return iter(self._circuit._data)

    def copy(self) -> list[CircuitInstruction]:
        return list(self)

    def __add__(self, other: Iterable[Any]) -> list[Any]:
        return [*self, *other]

    def __radd__(self, other: Iterable[Any]) -> list[Any]:
        return [*other, *self]

    def __mul__(self, times: int) -> list[Any]:
        return list(self) * times

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (list, QuantumCircuitData)) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))
