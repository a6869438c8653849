import math

import numpy as np
import pytest
from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, Statevector

from qlearn import sat, search
from qlearn.simulator import simulate


def preparation(n, seed):
    circuit = random_circuit(n, 4, max_operands=min(n, 2), seed=seed)
    circuit.ry(0.9, range(n))
    circuit.global_phase = 0.3
    circuit.barrier()
    return circuit


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_the_reflection_is_about_the_prepared_state(n):
    psi = Statevector(preparation(n, n)).data
    mirror = 2 * np.outer(psi, psi.conj()) - np.eye(2**n)
    assert np.allclose(Operator(search.reflection(preparation(n, n))).data, mirror)


@pytest.mark.parametrize("padding", [False, True])
@pytest.mark.parametrize("rounds", range(4))
def test_rounds_rotate_any_state(rounds, padding):
    """The oracle has ancillas of its own, and looks at only two of the three qubits."""
    A, oracle = preparation(3, 7), search.phase_oracle(sat.parse("a & ~b"))
    psi, good = Statevector(A).data, np.arange(8) % 4 == 1
    half = math.asin(np.linalg.norm(psi[good]) / math.sqrt(1 + padding))
    circuit = search.amplify(A, oracle, rounds, padding)
    assert [r.name for r in circuit.qregs] == ["q", "work", "padding"][: 2 + padding]
    expected = math.sin((2 * rounds + 1) * half) * psi[good] / np.linalg.norm(psi[good])
    assert np.allclose(Statevector(circuit).data[:8][good], expected)
    assert np.allclose(simulate(circuit).statevector(), Statevector(circuit).data)


def test_with_hadamards_it_is_grovers_search():
    formula, A = sat.parse("(a | b) & ~c & a"), QuantumCircuit(3)
    A.h(range(3))
    ours, grovers = (
        search.amplify(A, search.phase_oracle(formula), 2),
        search.grover_circuit(formula, 2),
    )
    assert np.allclose(Statevector(ours).data, Statevector(grovers).data)


def test_names_do_not_clash_and_the_arguments_are_kept():
    A = QuantumCircuit(QuantumRegister(1, "work"), QuantumRegister(1, "padding"))
    circuit = search.amplify(A, search.phase_oracle(sat.parse("a")), 1, padding=True)
    assert [r.name for r in circuit.qregs] == ["work", "padding", "work_", "padding_"]
    assert (A.num_qubits, A.size()) == (2, 0)


def test_bad_input_is_refused():
    measured, oracle = QuantumCircuit(2), search.marking_oracle("11")
    measured.measure_all()
    for arguments, message in [
        ((measured, oracle, 1), "preparation must be reversible"),
        ((QuantumCircuit(2), measured, 1), "oracle must be reversible"),
        ((QuantumCircuit(1), oracle, 1), "looks at 2 qubits"),
        ((QuantumCircuit(2), "11", 1), "must be a QuantumCircuit"),
        ((QuantumCircuit(2), oracle, -1), "rounds must be at least 0"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            search.amplify(*arguments)
