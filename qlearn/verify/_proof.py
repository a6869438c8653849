"""The outcome of holding a circuit against a specification, and the words for it."""

from dataclasses import dataclass
from typing import Literal

from qlearn.verify._specification import Specification


@dataclass(frozen=True, repr=False)
class Proof:
    """How `computes` found a circuit right, and on how many inputs.

    `method` is "exhaustive", "sat" or "sampling". `inputs` counts those that were covered and meet
    `where`; it is None after a SAT proof with a `where`, since the solver does not count them.
    `total` counts every value of the input registers. `on_amplitudes` says that the circuit had to
    be run in floating point, and not on bits.

    >>> Proof("exhaustive", 12, 16)
    Proved for all 12 valid inputs of 16, by running each on bit planes.
    >>> Proof("sampling", 4096, 2**128).complete
    False
    """

    method: Literal["exhaustive", "sat", "sampling"]
    inputs: int | None
    total: int
    on_amplitudes: bool = False

    @property
    def complete(self) -> bool:
        """Whether every valid input is covered. A sample proves nothing about the rest."""
        return self.method != "sampling"

    def __repr__(self) -> str:
        total = f"{self.total:,}" if self.total < 2**32 else f"2^{self.total.bit_length() - 1}"
        if not self.complete:
            return f"Not proved, but right on a sample of {self.inputs:,} of {total} inputs."
        count = "" if self.inputs is None else f"{self.inputs:,} "
        scope = (
            f"{total} inputs" if self.inputs == self.total else f"{count}valid inputs of {total}"
        )
        if self.on_amplitudes:  # floating point, so not a proof
            return f"Right for all {scope}, to within rounding error."
        how = "SAT" if self.method == "sat" else "running each on bit planes"
        return f"Proved for all {scope}, by {how}."


def explain(spec: Specification, index: int, state: int) -> str:
    """Why `state` is the wrong end for this input: results first, then operands, then ancillas."""
    given, wanted, results = spec.describe(index), spec.end(index), spec.results(index) or {}
    if wanted is None or wanted == state:
        raise ValueError(
            f"The specification is not a function of its inputs alone: for {given} it gave two "
            "different answers."
        )
    for name in [*results, *spec.inputs]:
        found, right = spec.read(state, name), spec.read(wanted, name)
        if found != right and name in results:
            return f"for {given} the register {name} ends at {found}, but it should be {right}."
        if found != right:
            return f"for {given} the register {name} ends at {found}, but it should be kept."
    qubit = ((state ^ wanted) & -(state ^ wanted)).bit_length() - 1
    return (
        f"the result is right, but the ancilla on qubit {qubit} is left at 1 for {given}. "
        "Undo what you computed into it."
    )


def tally(right: int, valid: int, sampled: bool = False) -> str:
    kind = "sampled inputs" if sampled else "inputs"
    return f"({right:,} of {valid:,} {kind} {'is' if right == 1 else 'are'} right.)"
