"""Powers of an odd base in few qubits, with every product made in place.

Two registers multiply each other in turn, and so hold a^1, a^2, a^3, a^5, a^8, … The Zeckendorf
code of b says which of these belong in a^b.
"""

from qiskit.circuit import Qubit

from qlearn.arithmetic._workbench import Number, Workbench
from qlearn.arithmetic._zeckendorf import encode, fibonacci_weights


def fibonacci_power(bench: Workbench, a: Number, b: Number, out: Number) -> None:
    """Write a^b modulo 2^len(out) into `out`, which starts at 0. The base must be odd."""
    width, a = len(out), a[: len(out)]
    with bench.temporarily():
        code = bench.take(len(fibonacci_weights(len(b))))
        encode(bench, b, code)
        bench.give_back(b)  # the encoder has emptied it
        latest, previous = [*a, *bench.take(width - len(a))], bench.take(width)
        bench.circuit.cx(a, previous[: len(a)])

    bench.circuit.x(out[0])
    for k, digit in enumerate(code):
        if k > 0:
            with bench.temporarily():
                _multiply_in_place(bench, previous, latest)
            latest, previous = previous, latest
        _multiply_in_place(bench, out, latest, control=digit)


def _multiply_in_place(
    bench: Workbench, x: Number, odd: Number, control: Qubit | None = None
) -> None:
    """Replace x by x·odd modulo 2^len(x). The lowest bit of `odd` is taken to be 1, unread.

    Bit i of x should contribute odd·2^i. It is worth 2^i where it stands, and the rest goes into
    the bits above it. Working from the top down, each bit is read before anything is added to it.
    """
    for i in reversed(range(len(x) - 1)):
        if control is None:
            bench.add(odd[1:], x[i + 1 :], control=x[i])
            continue
        with bench.borrowed(1) as (both,):
            bench.circuit.ccx(control, x[i], both)
            bench.add(odd[1:], x[i + 1 :], control=both)
            bench.circuit.ccx(control, x[i], both)
