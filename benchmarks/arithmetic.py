"""Count qlearn's adders and multipliers against Qiskit's: python benchmarks/arithmetic.py

Prints the tables of docs/arithmetic.md. Every circuit is transpiled in the same way, and nothing
is timed, so the numbers do not depend on the machine.
"""

from collections.abc import Callable
from functools import partial
from typing import get_args

import qiskit
from qiskit import QuantumCircuit, synthesis, transpile

from qlearn import arithmetic

SIZES = (8, 16, 32)

Builders = dict[str, Callable[[int], QuantumCircuit]]


def adders(carry: bool) -> Builders:
    builders: Builders = {
        f"qlearn `{design}`": partial(arithmetic.adder, design=design, carry=carry)
        for design in get_args(arithmetic.AdderDesign)
    }
    for build in (synthesis.adder_ripple_v95, synthesis.adder_ripple_c04, synthesis.adder_qft_d00):
        builders[f"Qiskit `{build.__name__}`"] = partial(build, kind="half" if carry else "fixed")
    special = synthesis.adder_ripple_r25 if carry else synthesis.adder_modular_v17
    return builders | {f"Qiskit `{special.__name__}`": special}


def multipliers() -> Builders:
    ours: Builders = {
        f"qlearn `{design}`": partial(arithmetic.multiplier, design=design)
        for design in ("shift-add", "add-subtract", "carry-save")
    }
    theirs = (synthesis.multiplier_cumulative_h18, synthesis.multiplier_qft_r17)
    return ours | {f"Qiskit `{build.__name__}`": build for build in theirs}


def measure(circuit: QuantumCircuit) -> tuple[int, int, int]:
    """Qubits, CX gates and depth, in the basis of CX and one-qubit gates."""
    # Left to its default, transpile borrows untouched operand qubits as clean ancillas. That makes
    # a cheaper circuit, which is wrong once the operands hold anything.
    flat = transpile(
        circuit, basis_gates=["cx", "u"], optimization_level=0, qubits_initially_zero=False
    )
    return flat.num_qubits, flat.count_ops()["cx"], flat.depth()


def print_table(title: str, builders: Builders) -> None:
    rows = {name: [measure(build(n)) for n in SIZES] for name, build in builders.items()}
    print(f"\n### {title}\n")
    print("| Circuit |", " | ".join(f"n = {n}" for n in SIZES), "|")
    print("|---" * (len(SIZES) + 1) + "|")
    for name, row in rows.items():
        cells = []
        for column, counts in enumerate(row):
            least = map(min, zip(*(other[column] for other in rows.values()), strict=True))
            pairs = zip(counts, least, strict=True)
            cells.append(" / ".join(f"**{x:,}**" if x == best else f"{x:,}" for x, best in pairs))
        print(f"| {name} |", " | ".join(cells), "|")


if __name__ == "__main__":
    print(f"Qiskit {qiskit.__version__}. Qubits / CX gates / depth; the least of each is in bold.")
    print_table("Adders with the carry-out", adders(carry=True))
    print_table("Adders modulo 2^n", adders(carry=False))
    print_table("Multipliers", multipliers())
