"""Grover's search with a given number of rounds, gate by gate."""

from qiskit import QuantumCircuit

from qlearn import search
from qlearn._arguments import whole
from qlearn.sat import Formula
from qlearn.simulator import State, simulate
from qlearn.solvers._result import Result, Task

MAX_VARIABLES = 24
MAX_BYTES = 4 * 2**30  # enough for that many variables with 160 clauses
RUNS = 20  # with the right count each succeeds at least half the time


def grover(task: Task, iterations: int | None = None, solutions: int | None = None) -> Result:
    formula = task.formula
    require_simulable(formula)
    if (iterations is None) == (solutions is None):
        raise ValueError(
            "The method grover needs either iterations or solutions, and not both. "
            "If you know neither, use the method bbht."
        )
    if solutions is not None:
        iterations = search.optimal_iterations(2**formula.num_variables, solutions)
    rounds = whole(iterations, "iterations")
    circuit = search.grover_circuit(formula, rounds)
    state = run(task, circuit, rounds, 0, rounds)  # every run makes this same state
    found, runs = None, 0
    while found is None and runs < RUNS:
        found, runs = measure_and_test(task, state), runs + 1
    return Result(
        status="unknown" if found is None else "satisfiable",
        assignment=found,
        oracle_calls=runs * (rounds + 1),
        qubits=circuit.num_qubits,
        engine="gates",
        steps=runs,
        notes=(f"Rounds in each run: {rounds:,}. Runs: {runs}, of at most {RUNS}.",),
    )


def require_simulable(formula: Formula) -> None:
    n = formula.num_variables
    if n > MAX_VARIABLES:
        raise ValueError(
            f"Simulating a search over {n} variables takes 2^{n} amplitudes, and the limit is "
            f"{MAX_VARIABLES} variables. Use the classical method dpll (--method dpll)."
        )


def run(task: Task, circuit: QuantumCircuit, rounds: int, spent: int, budget: int) -> State:
    """Simulate the circuit, reporting its rounds as they are added to those already spent."""
    return simulate(
        circuit,
        max_bytes=MAX_BYTES,
        progress=lambda done, total: task.progress(spent + rounds * done // total, budget),
    )


def measure_and_test(task: Task, state: State) -> tuple[int, ...] | None:
    """Measure the variables once. Return the assignment if it is a solution."""
    formula = task.formula
    (bits,) = state.sample(1, range(formula.num_variables), seed=task.rng)
    return formula.literals(int("0" + bits, 2)) if formula.evaluate(bits) else None
