"""The Hadamard transform."""

import sympy as sp
from qiskit import QuantumCircuit

from qlearn.identities._check import check_sizes
from qlearn.identities._registry import identity
from qlearn.identities._result import Result


@identity("The Hadamard formula, against the gates", base=1)
def formula(base: int = -1) -> Result:
    def sides(n: int) -> tuple[QuantumCircuit, sp.Matrix]:
        circuit = QuantumCircuit(n)
        circuit.h(range(n))
        signs = sp.Matrix(2**n, 2**n, lambda r, c: base ** int(r & c).bit_count())
        return circuit, signs / sp.sqrt(2**n)

    statement = r"H^{\otimes n}[r, c] = \frac{(-1)^{r \cdot c}}{\sqrt{N}}"
    return check_sizes(sides, range(1, 6), statement)
