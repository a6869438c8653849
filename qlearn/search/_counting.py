"""Quantum counting: phase estimation of a Grover round (Brassard, Høyer and Tapp, 1998)."""

import math

from qiskit import QuantumCircuit

from qlearn._arguments import one_of
from qlearn.sat import Formula
from qlearn.search._grover import grover_round, searched_qubits
from qlearn.search._phase_estimation import phase_estimation


def counting_circuit(
    formula: Formula | QuantumCircuit,
    precision: int,
    padding: bool = False,
    *,
    negated: bool = False,
) -> QuantumCircuit:
    """Read the angle ±θ of a round into the register `count`, in units of 2π/2^precision.

    `count` is on the first `precision` qubits, and those of `grover_round(formula, padding)`
    follow. Any phase oracle may stand in for the formula, but here its global phase matters.
    Nothing is measured; `estimate_count` turns an outcome into a number of solutions. `negated`
    gives the diffuser the sign of the usual gates, -D, so that the *non*-solutions are counted.

    >>> from qlearn import sat
    >>> from qlearn.simulator import simulate
    >>> for negated in (False, True):
    ...     circuit = counting_circuit(sat.parse("a & b & c"), 5, negated=negated)
    ...     chances = simulate(circuit).probabilities(range(5))
    ...     print([y for y in range(32) if chances[y] > 0.3])
    [4, 28]
    [12, 20]
    """
    one_round = grover_round(formula, one_of(padding, "value of padding", (True, False)))
    if one_of(negated, "value of negated", (True, False)):
        one_round.global_phase += math.pi
        one_round.name = "-G"
    uniform = QuantumCircuit(one_round.qubits)
    for qubit in searched_qubits(one_round):
        uniform.h(qubit)
    circuit = phase_estimation(one_round, precision, uniform)
    circuit.name = "counting"
    return circuit
