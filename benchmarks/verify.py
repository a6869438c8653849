"""Time `verify.computes` against a plain loop over the inputs: python benchmarks/verify.py

The loop runs the same gates on one input at a time. It is timed on a sample and scaled up.
"""

import random
import statistics
import time
from collections.abc import Callable
from functools import partial

from qiskit import QuantumCircuit

from qlearn import arithmetic, verify

REPEATS = 5
SAMPLE = 2**14

Specification = Callable[[int, int], dict[str, int]]


def addition(n: int) -> Specification:
    return lambda a, b: {"b": a + b, "carry": (a + b) >> n}


def cpu_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def plain_loop(circuit: QuantumCircuit, n: int, specification: Specification) -> None:
    """Check SAMPLE inputs, each as one integer with a bit for each qubit."""
    gates = []
    for gate in circuit.data:
        *controls, target = (1 << circuit.find_bit(qubit).index for qubit in gate.qubits)
        gates.append((sum(controls), target))
    places = {r.name: (circuit.find_bit(r[0]).index, 2**r.size - 1) for r in circuit.qregs}
    for start in random.Random(0).sample(range(4**n), SAMPLE):
        state = expected = start
        for controls, target in gates:
            if state & controls == controls:
                state ^= target
        for name, value in specification(start % 2**n, start >> n).items():
            shift, mask = places[name]
            expected = expected & ~(mask << shift) | (value & mask) << shift
        assert state == expected


def main() -> None:
    n = 12
    cases: dict[str, tuple[QuantumCircuit, Specification]] = {
        "Takahashi adder": (arithmetic.adder(n), addition(n)),
        "lookahead adder": (arithmetic.adder(n, "lookahead"), addition(n)),
        "shift-and-add multiplier": (
            arithmetic.multiplier(n, "shift-add"),
            lambda a, b: {"out": a * b},
        ),
    }
    print(f"All inputs of {2 * n} bits. CPU seconds, the median of {REPEATS} runs.")
    print(f"{'circuit':26}{'gates':>6}{'computes':>10}{'plain loop':>12}{'ratio':>8}")
    for name, (circuit, specification) in cases.items():
        fast = cpu_seconds(partial(verify.computes, circuit, specification, method="exhaustive"))
        slow = cpu_seconds(partial(plain_loop, circuit, n, specification)) * 4**n / SAMPLE
        print(f"{name:26}{circuit.size():6}{fast:10.2f}{slow:12.0f}{slow / fast:8.0f}")
    print("\nAll inputs of the 64-bit adders, by SAT.")
    for design in ("vedral", "cuccaro", "takahashi", "lookahead"):
        prove = partial(verify.computes, arithmetic.adder(64, design), addition(64), method="sat")
        print(f"{design:26}{cpu_seconds(prove):16.2f}")


if __name__ == "__main__":
    main()
