"""What every method takes, and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from qlearn.sat import Formula

Status = Literal["satisfiable", "unsatisfiable", "unknown"]
Engine = Literal["gates", "model", "classical"]
Progress = Callable[[int, int | None], object]  # the work done, and the most there may be


@dataclass(frozen=True, kw_only=True)
class Result:
    """The outcome of `solve`.

    Attributes:
        status: `unsatisfiable` comes only from a complete method; a search that gives up says
            `unknown`.
        assignment: A verified solution as DIMACS literals, or None.
        oracle_calls: Grover rounds plus classical tests of an assignment.
        qubits: The width of the widest circuit run; 0 for a classical method.
        engine: `gates` for a circuit simulated gate by gate, `model` for the two-dimensional
            model, or `classical`.
        steps: The method's own unit of work: attempts, DPLL's decisions, or a walk's flips.
        miss_probability: After a search gave up, the most that the chance can be of failing so
            on a satisfiable formula. None where no bound is known.
        notes: What was done, in sentences.
    """

    status: Status
    assignment: tuple[int, ...] | None
    oracle_calls: int
    qubits: int = 0
    engine: Engine = "classical"
    steps: int = 0
    miss_probability: float | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Task:
    formula: Formula
    rng: np.random.Generator
    progress: Progress
