"""Long multiplication: for each bit of b, add a shifted copy of a.

No qubit is shifted. The adder moves up the register `out`, one place for each row. This is the
layout of Muñoz-Coreas and Thapliyal (arXiv:1706.05113).
"""

from qlearn.arithmetic._workbench import Number, Workbench, as_columns


def shift_add(bench: Workbench, a: Number, b: Number, out: Number) -> None:
    """Write a·b modulo 2^len(out) into `out`, which starts at 0."""
    for source, target in zip(a, out, strict=False):  # adding to 0 is copying
        bench.circuit.ccx(b[0], source, target)
    bench.end_stage(as_columns(out))
    for i in range(1, len(b)):
        # The total so far is below 2^(len(a) + i), so the carry lands on a qubit that holds 0.
        bench.add(a, out[i : i + len(a) + 1], control=b[i])
        bench.end_stage(as_columns(out))
