import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector

from qlearn import sat, search
from qlearn.simulator import simulate
from tests.formulas import formulas

designs = st.sampled_from(["clauses", "counter"])


@given(formulas(), designs)
def test_the_oracles_against_qiskit(formula, design):
    N = 2**formula.num_variables
    truth = np.array([formula.evaluate(x) for x in range(N)])
    weights = np.arange(1, N + 1) / np.linalg.norm(np.arange(1, N + 1))  # tells the inputs apart
    for build in (search.phase_oracle, search.bit_oracle):
        oracle = build(formula, design)
        start, expected = np.zeros((2, 2**oracle.num_qubits))
        start[:N] = weights
        if build is search.phase_oracle:
            expected[:N] = weights * (-1) ** truth
        else:
            expected[np.arange(N) + truth * len(start) // 2] = weights
        np.testing.assert_allclose(Statevector(start).evolve(oracle).data, expected, atol=1e-12)


@pytest.mark.parametrize("clauses", [7, 8, 63, 64, 200])
def test_the_counter_is_logarithmic_and_never_wraps(clauses):
    formula = sat.Formula(2, [(1,)] * clauses)
    oracle = search.phase_oracle(formula, "counter")
    assert oracle.num_ancillas <= 2 * clauses.bit_length() + 2
    circuit = QuantumCircuit(oracle.num_qubits)
    circuit.h([0, 1])
    state = simulate(circuit.compose(oracle))
    assert state.amplitudes() == pytest.approx({0: 0.5, 1: -0.5, 2: 0.5, 3: -0.5})


CASAU = "p cnf 5 3\n-1 -2 -3 0\n1 2 3 0\n1 -2 3 0"
GALLARZA = "p cnf 3 3\n2 3 0\n-1 -2 -3 0\n1 -2 3 0"


@pytest.mark.parametrize(
    ("text", "rounds", "padding", "success"),
    [
        ("[[0,0],[1,1],[0,-1]]", 1, False, 1),
        *(("[[0,0],[1,1]]", k, False, 0.5) for k in range(4)),
        ("[[0,0],[1,1]]", 1, True, 1),
        (GALLARZA, 1, False, 0.5),
        (CASAU, 1, False, 5 / 32),
        (CASAU, 1, True, 245 / 256),
        (CASAU, 2, True, 0.030518),
        ("a | b", 1, False, 0),
        ("a | b", 1, True, 0.84375),
        ("p cnf 0 0", 2, False, 1),
    ],
)
def test_published_searches(text, rounds, padding, success):
    formula = sat.parse(text)
    circuit = search.grover_circuit(formula, rounds, padding)
    assert circuit.num_qubits == formula.num_variables + len(formula.clauses) + 1 + padding
    chances = simulate(circuit).probabilities()  # a solution has its ancillas and padding at 0
    assert chances[sat.solutions(formula)].sum() == pytest.approx(success, abs=1e-6)


def test_the_112_qubit_search(public_formulas):
    formula = sat.read(public_formulas / "uf20-03.cnf")
    circuit = search.grover_circuit(formula, search.optimal_iterations(2**20, 1))
    assert (circuit.num_qubits, circuit.count_ops()["G"]) == (112, 804)
    assert len({id(step.operation) for step in circuit.data[20:]}) == 1
    chances = simulate(circuit).probabilities(range(20))
    assert chances[sat.solutions(formula)] == pytest.approx([0.99999976], abs=5e-9)
