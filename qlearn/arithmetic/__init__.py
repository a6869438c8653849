"""Arithmetic on registers of qubits, as Qiskit circuits.

Each function returns a circuit with named registers and no measurements. Qubit 0 of a register is
its least significant bit. Scratch qubits are `AncillaRegister`s, which start and end at 0.
"""

from qlearn.arithmetic._adder import AdderDesign, adder
from qlearn.arithmetic._constant import constant_adder
from qlearn.arithmetic._cost import Cost, cost

__all__ = ["AdderDesign", "Cost", "adder", "constant_adder", "cost"]
