import math

import numpy as np
import pytest
import sympy as sp
from qiskit.circuit import Gate, Parameter
from qiskit.circuit.library import UGate, get_standard_gate_name_mapping
from qiskit.quantum_info import Operator, random_statevector, random_unitary

from qlearn import exact

STANDARD = {
    name: gate
    for name, gate in get_standard_gate_name_mapping().items()
    if isinstance(gate, Gate) and gate.num_qubits
}


def numbers(matrix):
    return np.array(matrix.evalf(), dtype=complex)


@pytest.mark.parametrize("name", sorted(STANDARD))
def test_every_gate_is_qiskits(name):
    count = len(STANDARD[name].params)
    angles = [sp.Rational(k, 7) for k in (3, -8, 13, 5)[:count]]
    matrix = exact.gate(name, *angles)
    assert not matrix.has(sp.Float)
    theirs = Operator(STANDARD[name].base_class(*map(float, angles))).data
    np.testing.assert_allclose(numbers(matrix), theirs, atol=1e-12)


def test_angles_stay_exact():
    t = sp.Symbol("t", real=True)
    assert exact.gate("p", math.pi / 4) == exact.gate("p", sp.pi / 4) == exact.gate("t")
    assert exact.gate("ry", 2 * sp.acos(sp.Rational(3, 5)))[1, 0] == sp.Rational(4, 5)
    assert exact.gate("rz", Parameter("t")) == exact.gate("rz", t)
    assert exact.gate("u", np.float64(math.pi), np.int64(0), sp.pi) == exact.gate("x")


@pytest.mark.parametrize("when", ["0", "1", "10", "011"])
def test_controls_are_qiskits(when):
    theirs = UGate(1, 2, 3).control(len(when), ctrl_state=when, annotated=True)
    ours = exact.controlled(exact.gate("u", 1, 2, 3), when)
    np.testing.assert_allclose(numbers(ours), Operator(theirs).data, atol=1e-12)


@pytest.mark.parametrize("qubits", [[0], [2], [0, 1], [2, 0], [1, 2, 0], None])
def test_evolve_is_qiskits(qubits):
    state = random_statevector(8, seed=1)
    unitary = random_unitary(2 ** len(qubits or range(3)), seed=2)
    ours = numbers(exact.evolve(state, unitary, qubits)).ravel()
    np.testing.assert_allclose(ours, state.evolve(unitary, qubits).data, atol=1e-12)


def test_evolve_keeps_symbols():
    t = sp.Symbol("t", real=True)
    turned = exact.evolve(exact.ket("00"), exact.gate("ry", 2 * t), [1])
    assert list(exact.evolve(turned, exact.gate("cx"), [1, 0])) == [sp.cos(t), 0, 0, sp.sin(t)]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: exact.gate("cnot"), "Unknown gate 'cnot'. Choose from: .* cx,"),
        (lambda: exact.gate("measure"), "Unknown gate 'measure'"),
        (lambda: exact.gate("ry"), "takes 1 angle, not 0"),
        (lambda: exact.gate("h", 1), "takes 0 angles, not 1"),
        (lambda: exact.gate("ry", 1j), "must be real"),
        (lambda: exact.gate("ry", "pi"), "Expected a number or a SymPy expression, not 'pi'"),
        (lambda: exact.gate("ry", None), "Expected a number or a SymPy expression, not None"),
        (lambda: exact.gate("ry", math.nan), "not a finite number"),
        (lambda: exact.controlled([[1, 1], [1, -1]]), "column 0 has squared length 2, not 1"),
        (lambda: exact.controlled([[1, 1], [0, 0]]), "columns 0 and 1 have inner product 1"),
        (lambda: exact.controlled([[1, 0, 0], [0, 1, 0]]), "not unitary: it is 2 × 3"),
        (lambda: exact.controlled(np.eye(3)), "this size is 3"),
        (lambda: exact.controlled(exact.gate("x"), "12"), "a string of bits"),
        (lambda: exact.controlled(exact.gate("x"), "1" * 40), "limited to 8 qubits, not 41"),
        (lambda: exact.controlled(exact.gate("p", sp.Symbol("t"))), "declare it with real=True"),
        (lambda: exact.controlled(np.ones((64, 64), dtype=int)), "too large to finish"),
        (lambda: exact.evolve([1, 1], exact.gate("x")), "squared length is 2, not 1"),
        (lambda: exact.evolve([1, 0, 0, 0], exact.gate("x")), "sizes do not fit"),
        (lambda: exact.evolve([1, 0], exact.gate("x"), [1]), "must be at most 0, not 1"),
        (lambda: exact.evolve([1, 0], exact.gate("x"), 0), r"as a list, such as \[0\]"),
        (lambda: exact.evolve([1, 0, 0, 0], exact.gate("cx"), [1, 1]), "none twice"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
