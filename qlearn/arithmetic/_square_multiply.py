"""Powers by square-and-multiply: a^b is the product of a^(2^i) over the bits b_i that are 1."""

from qiskit import QuantumCircuit
from qiskit.circuit import Qubit

from qlearn.arithmetic._shift_add import shift_add
from qlearn.arithmetic._squarer import square
from qlearn.arithmetic._workbench import Number, Workbench


def square_multiply(bench: Workbench, a: Number, b: Number, out: Number) -> None:
    """Write a^b modulo 2^len(out) into `out`, which starts at 0.

    Neither squaring nor multiplying by an even number can be done in place, so each square and
    each running product gets a register of its own, as wide as it can need.
    """
    circuit, width = bench.circuit, len(out)
    if len(b) == 1:
        _select(circuit, b[0], a[:width], out)
        return
    with bench.temporarily():
        squares = [a[:width]]
        for _ in b[1:]:
            squares.append(bench.take(min(width, 2 * len(squares[-1]))))
            square(bench, squares[-2], squares[-1])

        product = bench.take(len(squares[0]))
        _select(circuit, b[0], squares[0], product)
        for bit, power in zip(b[1:-1], squares[1:-1], strict=True):
            longer = bench.take(min(width, len(product) + len(power)))
            with bench.borrowed(len(power)) as factor:
                _select(circuit, bit, power, factor)
                shift_add(bench, factor, product, longer)
                _select(circuit, bit, power, factor)
            product = longer

        factor = bench.take(len(squares[-1]))
        _select(circuit, b[-1], squares[-1], factor)
    shift_add(bench, factor, product, out)  # the last product is the one that stays


def _select(circuit: QuantumCircuit, control: Qubit, x: Number, target: Number) -> None:
    """XOR x into the target if the control is 1, and the number 1 if it is 0."""
    for source, copy in zip(x, target, strict=False):
        circuit.ccx(control, source, copy)
    circuit.cx(control, target[0])
    circuit.x(target[0])
