"""Powers in little depth: square-and-multiply on numbers that stay in two rows to the very end."""

from qiskit.circuit import Qubit

from qlearn.arithmetic._carry_save import (
    Term,
    add_up,
    product_terms,
    reduce_to_two_rows,
    square_terms,
    write_terms,
)
from qlearn.arithmetic._workbench import Columns, Number, Workbench, as_columns


def carry_save_power(bench: Workbench, a: Number, b: Number, out: Number) -> None:
    """Write a^b modulo 2^len(out) into `out`, which starts at 0.

    The squarings must follow one another. The factors are then multiplied in pairs, as a tree.
    """
    width = len(out)

    def total(terms: list[Term]) -> Columns:
        return reduce_to_two_rows(bench, write_terms(bench, terms, width))

    def select(bit: Qubit, x: Columns) -> Columns:
        """x if the bit is 1, and the number 1 if it is 0."""
        chosen = write_terms(bench, product_terms([[bit]], x), width)
        bench.circuit.cx(bit, chosen[0][0])
        bench.circuit.x(chosen[0][0])
        return chosen

    with bench.temporarily():
        squares = [as_columns(a)]
        for _ in b[1:]:
            squares.append(total(square_terms(squares[-1])))
        factors = [select(bit, power) for bit, power in zip(b, squares, strict=True)]
        while len(factors) > 1:
            pairs = zip(factors[::2], factors[1::2], strict=False)
            unpaired = factors[-1:] if len(factors) % 2 else []
            factors = [total(product_terms(x, y)) for x, y in pairs] + unpaired
    add_up(bench, factors[0], out)
