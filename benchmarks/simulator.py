"""Time Grover's search on qlearn's simulator and on others. See docs/benchmarks.md.

Each case runs in a process of its own, on one thread, and is timed in CPU seconds.
"""

import itertools
import json
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable

import numpy as np
from qiskit import ClassicalRegister, QuantumCircuit, qasm2, qasm3, transpile

from qlearn import sat, search
from qlearn.simulator import simulate

LIMIT = 150  # CPU seconds for the timed part of one case
SINGLE_THREADED = {
    **dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS"], "1"),
    "QDK_PYTHON_TELEMETRY": "none",
}

Run = Callable[[], int]  # the timed part, which returns the assignment that it found


def one_solution(n: int) -> sat.Formula:
    clauses = {20: 91}.get(n, round(4.26 * n))
    formulas = (sat.random_formula(n, clauses, seed=seed) for seed in itertools.count())
    return next(formula for formula in formulas if sat.count(formula) == 1)


def bare_loop(formula: sat.Formula, rounds: int) -> Run:
    N = 2**formula.num_variables
    signs = np.ones(N)
    signs[sat.solutions(formula)] = -1

    def run() -> int:
        state = np.full(N, N**-0.5, complex)
        for _ in range(rounds):
            state *= signs
            np.subtract(2 * state.mean(), state, out=state)
        return int(abs(state).argmax())

    return run


def nested(formula: sat.Formula, rounds: int) -> Run:
    return lambda: likeliest(search.grover_circuit(formula, rounds), formula)  # building counts


def flat(formula: sat.Formula, rounds: int) -> Run:
    circuit = flat_circuit(formula, rounds)
    return lambda: likeliest(circuit, formula)


def from_qasm2(formula: sat.Formula, rounds: int) -> Run:
    """OpenQASM 2 has no X with many controls, so these come back as networks of Toffoli gates."""
    from qlearn import export  # here, since measuring.py loads this file in checkouts without it

    circuit = qasm2.loads(export.qasm(flat_circuit(formula, rounds), version=2))
    return lambda: likeliest(circuit, formula)


def from_qasm3(formula: sat.Formula, rounds: int) -> Run:
    from qlearn import export

    circuit = qasm3.loads(export.qasm(flat_circuit(formula, rounds)))
    return lambda: likeliest(circuit, formula)


def blocks_from_qasm2(formula: sat.Formula, rounds: int) -> Run:
    """Each round comes back as a gate of its own, whose definition Qiskit builds when asked."""
    from qlearn import export

    circuit = qasm2.loads(export.qasm(search.grover_circuit(formula, rounds), version=2))
    return lambda: likeliest(circuit, formula)


def likeliest(circuit: QuantumCircuit, formula: sat.Formula) -> int:
    return int(simulate(circuit).probabilities(range(formula.num_variables)).argmax())


def flat_round(formula: sat.Formula) -> list[tuple[str, list[int]]]:
    """One round as H gates, and X gates whose closed controls come before the target."""
    n, m = formula.num_variables, len(formula.clauses)
    compute = []
    for ancilla, clause in enumerate(formula.clauses, start=n):
        flips = [("x", [literal - 1]) for literal in clause if literal > 0]
        test = ("x", [*(abs(literal) - 1 for literal in clause), ancilla])
        compute += [*flips, test, *flips, ("x", [ancilla])]
    compute += [("x", [n + m]), ("h", [n + m])]
    layers = [*((name, [q]) for name in "hx" for q in range(n)), ("h", [n - 1])]
    oracle = [*compute, ("x", list(range(n, n + m + 1))), *reversed(compute)]
    return [*oracle, *layers, ("x", list(range(n))), *reversed(layers)]


def flat_circuit(formula: sat.Formula, rounds: int) -> QuantumCircuit:
    circuit = QuantumCircuit(formula.num_variables + len(formula.clauses) + 1)
    circuit.h(range(formula.num_variables))
    for name, (*controls, target) in flat_round(formula) * rounds:
        if controls:
            circuit.mcx(controls, target)
        else:
            getattr(circuit, name)(target)
    return circuit


def qdk(formula: sat.Formula, rounds: int) -> Run:
    from qdk import qsharp

    n, lines = formula.num_variables, []
    for name, (*controls, target) in flat_round(formula):
        listed = ", ".join(f"q[{control}]" for control in controls)
        gate = f"Controlled X([{listed}], " if controls else f"{name.upper()}("
        lines.append(f"{gate}q[{target}]);")
    qsharp.eval(
        f"operation Search() : Result[] {{ use q = Qubit[{n + len(formula.clauses) + 1}]; "
        f"ApplyToEach(H, q[0..{n - 1}]); for _ in 1..{rounds} {{ {' '.join(lines)} }} "
        f"MResetEachZ(q[0..{n - 1}]) }}"
    )

    def run() -> int:
        (bits,) = qsharp.run("Search()", 1, seed=1, type="sparse")
        return sum((bit == qsharp.Result.One) << i for i, bit in enumerate(bits))

    return run


def on_backend(backend: object, formula: sat.Formula, rounds: int, compile_first: bool) -> Run:
    circuit, n = flat_circuit(formula, rounds), formula.num_variables
    circuit.add_register(ClassicalRegister(n))
    circuit.measure(range(n), range(n))
    if compile_first:
        circuit = transpile(circuit, backend, optimization_level=0)
    return lambda: int(backend.run(circuit, shots=64).result().get_counts().most_frequent(), 2)


def aer(formula: sat.Formula, rounds: int) -> Run:
    from qiskit_aer import AerSimulator

    backend = AerSimulator(method="statevector", max_parallel_threads=1, max_memory_mb=4096)
    return on_backend(backend, formula, rounds, compile_first=True)


def ddsim(formula: sat.Formula, rounds: int) -> Run:
    from mqt.ddsim import DDSIMProvider

    backend = DDSIMProvider().get_backend("qasm_simulator")
    return on_backend(backend, formula, rounds, compile_first=False)


OURS = (nested, flat, from_qasm2, from_qasm3, blocks_from_qasm2)
CASES = {case.__name__: case for case in (*OURS, bare_loop, qdk, aer, ddsim)}
ROWS = [  # variables, the reference, and what is compared with it
    (20, "bare_loop", ["nested"]),
    (14, "qdk", [case.__name__ for case in OURS]),
    (4, "aer", ["nested"]),
    (5, "aer", ["nested"]),
    (9, "ddsim", ["nested"]),
    (11, "ddsim", ["nested"]),
]


def measure(case: str, n: int) -> dict[str, float]:
    formula = one_solution(n)
    run = CASES[case](formula, search.optimal_iterations(2**n, 1))
    start = time.process_time()
    resource.setrlimit(resource.RLIMIT_CPU, (int(start) + LIMIT,) * 2)
    found = run()
    seconds = time.process_time() - start
    if not formula.evaluate(found):
        raise RuntimeError(f"{case} did not find the solution")
    return {"seconds": seconds, "MB": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024}


def in_own_process(case: str, n: int) -> dict[str, float] | None:
    command = [sys.executable, __file__, case, str(n)]
    done = subprocess.run(command, env=os.environ | SINGLE_THREADED, capture_output=True, text=True)
    if done.returncode:
        reason = done.stderr.splitlines()[-1][:150] if done.stderr else f"over {LIMIT} s"
        print(f"  {case:18} did not finish: {reason}")
        return None
    result = json.loads(done.stdout)
    print(f"  {case:18}{result['seconds']:9.3f} s{result['MB']:7.0f} MB")
    return result


def main() -> None:
    for n, reference, ours in ROWS:
        qubits = search.phase_oracle(one_solution(n)).num_qubits
        print(f"{n} variables, {qubits} qubits, {search.optimal_iterations(2**n, 1)} rounds")
        base = in_own_process(reference, n)
        for case in ours:
            result = in_own_process(case, n)
            if base and result:
                print(f"  {reference} / {case} = {base['seconds'] / result['seconds']:.1f}")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        print(json.dumps(measure(sys.argv[1], int(sys.argv[2]))))
    else:
        main()
