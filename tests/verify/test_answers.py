from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from qiskit import AncillaRegister, QuantumCircuit, QuantumRegister
from qiskit.quantum_info import Operator, Statevector

from qlearn import search, verify


def circuit(n, *gates):
    built = QuantumCircuit(n)
    for name, *arguments in gates:
        getattr(built, name)(*arguments)
    return built


BELL = circuit(2, ("h", 0), ("cx", 0, 1))
CZ = circuit(2, ("cz", 0, 1))


def test_other_ways_to_the_same_state_or_map_are_accepted():
    other = circuit(3, ("h", 2), ("cx", 2, 0), ("barrier",), ("cx", 2, 1), ("cx", 0, 2))
    for answer in (other, other.measure_all(inplace=False), Statevector(BELL), BELL.to_gate()):
        assert verify.same_state(answer, BELL) is None
    scratch, data = AncillaRegister(40), QuantumRegister(2)
    wide = QuantumCircuit(scratch, data)
    wide.ccx(*data, scratch[7])
    wide.z(scratch[7])
    wide.ccx(*data, scratch[7])
    for answer in (wide, Operator(CZ), sp.diag(-1, -1, -1, 1)):
        assert verify.same_unitary(answer, CZ) is None
    for half in (0.5, Fraction(1, 2), sp.Rational(1, 2), np.float32(0.5), sp.sin(sp.pi / 6)):
        assert verify.same_number(half, sp.S.Half) is None
    assert verify.same_value((np.int64(1), [2.0]), [1, (2,)]) is None


@pytest.mark.parametrize(
    ("judge", "message"),
    [
        (lambda: verify.same_state(circuit(3, ("x", 2)), [1, 0, 0, 0]), "ancilla on qubit 2"),
        (lambda: verify.same_state(BELL.compose(CZ), BELL), "|11⟩ has a stray factor of -1"),
        (lambda: verify.same_state([1, 0, 0, 1], BELL), "length 1.414, not 1"),
        (lambda: verify.same_state([0, -1], [0, 1], up_to_phase=False), "state times -1"),
        (lambda: verify.same_state([np.nan, 0], [1, 0]), "not a finite number"),
        (lambda: verify.same_state(circuit(1), BELL), "has 1 qubit, but it needs 2"),
        (lambda: verify.same_unitary(circuit(3, ("ccx", 0, 1, 2)), CZ), "0 for the input |11⟩"),
        (lambda: verify.marks(search.marking_oracle("000"), [], 3), "|000⟩ should keep its sign"),
        (lambda: verify.same_unitary(BELL.inverse(), BELL), "the inverse of the right matrix"),
        (lambda: verify.same_unitary(circuit(2, ("reset", 0)), CZ), "made of gates alone"),
        (lambda: verify.same_unitary(circuit(2), circuit(2, ("cp", 1e-5, 0, 1))), "stray phase"),
        (lambda: verify.same_unitary("cz", CZ), "the str 'cz'"),
        (lambda: verify.same_distribution(circuit(2, ("x", 0)), [0, 0, 1, 0]), "reverse order"),
        (lambda: verify.same_array([[1, 3], [2, 4]], [[1, 2], [3, 4]]), "the transpose"),
        (lambda: verify.same_array([1, 2], [1, 2, 3]), "the shape is (2,)"),
        (lambda: verify.same_number(2**70 + 1, 2**70), "but it should be"),
        (lambda: verify.same_number(float("nan"), 1), "nan"),
        (lambda: verify.same_number("1", 1), "should be a number"),
        (lambda: verify.same_value([1], {1, 2}), "should be {1, 2}"),
        (lambda: verify.within_budget(BELL.to_gate(), gates=1), "2 gates; the limit is 1"),
    ],
)
def test_a_wrong_answer_is_told_why(judge, message):
    with pytest.raises(verify.Mismatch) as refusal:
        judge()
    assert message in str(refusal.value)
