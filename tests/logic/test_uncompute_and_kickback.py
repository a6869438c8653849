import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit import AncillaRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, Statevector

from qlearn import logic, search


def layout(circuit):
    return [(r.name, len(r), isinstance(r, AncillaRegister)) for r in circuit.qregs]


@pytest.mark.parametrize("seed", range(5))
def test_it_conjugates_any_circuit(seed):
    compute, use = random_circuit(3, 4, seed=seed), random_circuit(3, 2, seed=seed + 10)
    compute.global_phase, use.global_phase = 0.3, 0.5
    before = compute.copy()
    C, U = Operator(compute).data, Operator(use).data
    circuit = logic.compute_use_uncompute(compute, use)
    assert np.allclose(Operator(circuit).data, C.conj().T @ U @ C)
    assert circuit.size() == 2 * compute.size() + use.size()
    assert compute == before


def test_qubits_are_matched_by_identity_or_else_by_position():
    x, work = QuantumRegister(2, "x"), AncillaRegister(1, "work")
    compute, reordered, plain = (
        QuantumCircuit(x, work),
        QuantumCircuit(work, x),
        QuantumCircuit(3, 1),
    )
    compute.ccx(x[0], x[1], work, ctrl_state="01")
    reordered.z(work)
    plain.z(2)
    for use in (reordered, plain):
        circuit = logic.compute_use_uncompute(compute, use)
        assert layout(circuit) == [("x", 2, False), ("work", 1, True)]
        assert np.allclose(Operator(circuit).data[:4, :4], np.diag([1, -1, 1, 1]))


def test_what_cannot_be_undone_is_refused():
    measured, reset, looped = QuantumCircuit(2), QuantumCircuit(2), QuantumCircuit(2)
    measured.measure_all()
    reset.reset(0)
    with looped.for_loop(range(2)):
        looped.x(0)
    for compute, use, message in [
        (measured, QuantumCircuit(2), "compute must be reversible, but it holds 'measure'"),
        (QuantumCircuit(2), reset, "use must be reversible, but it holds 'reset'"),
        (looped, QuantumCircuit(2), "compute cannot be run backwards"),
        (QuantumCircuit(2), QuantumCircuit(3), "compute has 2 qubits and use has 3"),
        (QuantumCircuit(2), None, "use must be a QuantumCircuit"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            logic.compute_use_uncompute(compute, use)


@given(st.lists(st.integers(0, 1), min_size=8, max_size=8), st.booleans())
def test_the_phase_oracle_has_the_signs_of_the_table(table, toffolis):
    oracle = logic.phase_oracle(logic.from_truth_table(table, toffolis=toffolis))
    assert np.allclose(Operator(oracle).data[:8, :8], np.diag((-1) ** np.array(table)))


def test_the_last_qubit_becomes_the_kickback():
    kickback = ("kickback", 1, True)
    chain = logic.phase_oracle(logic.multi_controlled_x(4))
    assert layout(chain) == [("x", 4, False), ("ancilla", 2, True), kickback]
    assert layout(logic.phase_oracle(QuantumCircuit(3, 1))) == [("q", 2, False), kickback]
    scratch = QuantumCircuit(QuantumRegister(1, "x"), AncillaRegister(2, "work"))
    assert layout(logic.phase_oracle(scratch)) == [("x", 1, False), ("work", 1, True), kickback]


def test_grover_accepts_the_phase_oracle():
    circuit = search.grover_circuit(logic.phase_oracle(logic.multi_controlled_x(3)), 2)
    assert Statevector(circuit).probabilities()[0b111] == pytest.approx(121 / 128)


def test_what_is_no_bit_oracle_is_refused():
    for circuit, message in [
        (QuantumCircuit(1), "at least one input"),
        (QuantumCircuit(), "at least one input"),
        (logic.from_truth_table([0, 3]), "the register out has 2"),
        (logic.phase_oracle(QuantumCircuit(2)), "as a phase oracle does"),
        ("0110", "must be a QuantumCircuit, not a str"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            logic.phase_oracle(circuit)
