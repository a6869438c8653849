"""Quantum search: oracles, the diffuser, Grover circuits and the number of rounds."""

from qlearn.search._deutsch_jozsa import deutsch_jozsa_circuit
from qlearn.search._diffuser import diffuser, negated_diffuser
from qlearn.search._formula_oracles import bit_oracle, phase_oracle
from qlearn.search._grover import grover_circuit, grover_round
from qlearn.search._marking import marking_oracle
from qlearn.search._rotation import optimal_iterations, rotation_angle, success_probability

__all__ = [
    "bit_oracle",
    "deutsch_jozsa_circuit",
    "diffuser",
    "grover_circuit",
    "grover_round",
    "marking_oracle",
    "negated_diffuser",
    "optimal_iterations",
    "phase_oracle",
    "rotation_angle",
    "success_probability",
]
