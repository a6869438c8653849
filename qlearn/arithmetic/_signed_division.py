"""Signed division: divide the sizes, put the signs back, and forget that they were ever known."""

from collections.abc import Sequence

from qiskit import QuantumCircuit
from qiskit.circuit import Qubit

from qlearn.arithmetic._adder import AdderDesign
from qlearn.arithmetic._increment import increment_ancillas
from qlearn.arithmetic._long_division import append_division, division_ancillas
from qlearn.arithmetic._negation import append_negation
from qlearn.arithmetic._subtractor import matching_increment


def signed_division_ancillas(n: int, adder: AdderDesign) -> int:
    """Three flags, and what the divider, the negations and the test for zero borrow in turn."""
    negation = increment_ancillas(n + 1, matching_increment(adder))
    return 3 + max(division_ancillas(n, adder), negation, n - 2)


def append_signed_division(
    circuit: QuantumCircuit,
    a: Sequence[Qubit],
    b: Sequence[Qubit],
    quotient: Sequence[Qubit],
    adder: AdderDesign,
    ancillas: Sequence[Qubit],
) -> None:
    """Append the division of a by b in two's complement, rounded towards zero."""
    a_negative, b_negative, b_zero, *scratch = ancillas

    def negate(register: Sequence[Qubit], control: Qubit) -> None:
        append_negation(circuit, register, matching_increment(adder), scratch, control)

    _flip_if_zero(circuit, b, b_zero, scratch)
    circuit.cx(a[-1], a_negative)
    circuit.cx(b[-1], b_negative)
    negate(a, a_negative)
    negate(b, b_negative)

    append_division(circuit, a, b, quotient, adder, scratch)
    circuit.cx(b_zero, quotient)  # a quotient of all ones becomes 0, which no negation changes

    negate(a, a_negative)
    negate(quotient, a_negative)
    # The dividend is gone, but it was negative exactly if one of these two now is: x OR y.
    circuit.cx(a[-1], a_negative)
    circuit.cx(quotient[-1], a_negative)
    circuit.ccx(a[-1], quotient[-1], a_negative)

    negate(quotient, b_negative)
    negate(b, b_negative)
    circuit.cx(b[-1], b_negative)

    circuit.cx(b_zero, quotient)
    _flip_if_zero(circuit, b, b_zero, scratch)


def _flip_if_zero(
    circuit: QuantumCircuit, register: Sequence[Qubit], flag: Qubit, scratch: Sequence[Qubit]
) -> None:
    """AND the flipped bits together in pairs, then the pairs in pairs, and so on."""
    waiting, ands = list(register), []
    for spare in scratch[: max(len(register) - 2, 0)]:
        ands.append((waiting[0], waiting[1], spare))
        waiting = [*waiting[2:], spare]
    circuit.x(register)
    for gate in ands:
        circuit.ccx(*gate)
    circuit.mcx(waiting, flag)  # one or two controls are left
    for gate in reversed(ands):
        circuit.ccx(*gate)
    circuit.x(register)
