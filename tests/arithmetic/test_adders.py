from itertools import product
from typing import get_args

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator

from qlearn.arithmetic import AdderDesign, adder, constant_adder, cost
from qlearn.arithmetic._adder import adder_ancillas, append_adder
from qlearn.verify import computes

DESIGNS = get_args(AdderDesign)
TOFFOLI_DESIGNS = [design for design in DESIGNS if design != "fourier"]
FORMS = list(product((True, False), repeat=2))  # in place, and with the carry


def addition(n, in_place, carry):
    total = "b" if in_place else "out"
    if carry:
        return lambda a, b, carry: {total: a + b, "carry": carry ^ ((a + b) >> n)}
    return lambda a, b: {total: a + b}


def lg(n):
    return n.bit_length() - 1


def counts(circuit):
    c = cost(circuit)
    return c.gates.get("x", 0), c.gates.get("cx", 0), c.toffolis, c.ancillas, c.depth


@pytest.mark.parametrize(("in_place", "carry"), FORMS)
@pytest.mark.parametrize("design", DESIGNS)
def test_every_input_is_added(design, in_place, carry):
    for n in range(1, 4 if design == "fourier" else 10):
        computes(
            adder(n, design, in_place, carry), addition(n, in_place, carry), method="exhaustive"
        )


@pytest.mark.parametrize(("in_place", "carry"), FORMS)
@pytest.mark.parametrize("design", TOFFOLI_DESIGNS)
def test_all_64_bit_inputs_are_added(design, in_place, carry):
    circuit = adder(64, design, in_place, carry)
    computes(circuit, addition(64, in_place, carry), method="sat")
    assert circuit.count_ops().keys() <= {"x", "cx", "ccx"}


@pytest.mark.parametrize("n", [11, 12, 13, 23, 24, 25, 47])
def test_lookahead_is_right_where_the_tree_is_ragged(n):
    for in_place in (True, False):
        computes(adder(n, "lookahead", in_place), addition(n, in_place, True), method="sat")


def test_qiskit_finds_the_fourier_adder_to_be_the_permutation():
    expected = np.zeros((128, 128))
    for a, b in product(range(8), range(16)):
        expected[a + 8 * ((a + b) % 16), a + 8 * b] = 1
    assert np.allclose(Operator(adder(3, "fourier")).data, expected)


@pytest.mark.parametrize("n", [2, 3, 4, 7, 8, 13, 32, 64])
def test_the_costs_of_the_ripple_and_fourier_adders(n):
    assert counts(adder(n, "vedral")) == (0, 4 * n - 2, 4 * n - 2, n, 6 * n - 2)
    assert counts(adder(n, "cuccaro")) == (0, 4 * n + 1, 2 * n, 1, 5 * n + 2)
    assert counts(adder(n, "takahashi")) == (0, 5 * n - 5, 2 * n - 1, 0, 5 * n - 3)
    assert counts(adder(n, carry=False)) == (0, 5 * n - 6, 2 * n - 2, 0, 5 * n - 5)
    assert counts(adder(n, in_place=False))[:4] == (0, 6 * n - 5, 2 * n - 1, 0)
    full, modular = cost(adder(n, "fourier")), cost(adder(n, "fourier", carry=False))
    assert (full.gates, full.depth) == ({"h": 2 * n + 2, "cp": (3 * n**2 + 5 * n) // 2}, 4 * n + 3)
    assert (modular.gates, modular.depth) == ({"h": 2 * n, "cp": (3 * n**2 - n) // 2}, 4 * n - 1)
    assert full.ancillas == modular.ancillas == 0


def test_the_costs_of_the_lookahead_adders():
    for n in [*range(2, 35), 47, 48, 63, 64, 65, 128]:
        saved, saved_below = (m.bit_count() + lg(m) for m in (n, n - 1))
        *out, out_depth = counts(adder(n, "lookahead", in_place=False))
        *over, over_depth = counts(adder(n, "lookahead"))
        assert out == [0, 3 * n - 1, 5 * n - 3 * saved - 1, n - saved]
        toffolis = 10 * n - 3 * saved - 3 * saved_below - 7
        assert over == [2 * n - 2, 4 * n - 5, toffolis, 2 * n - 1 - saved]
        assert out_depth <= 2 * lg(n) + 6
        assert over_depth <= 4 * lg(n) + 12
    assert cost(adder(64, "lookahead", in_place=False)).depth == 17
    assert cost(adder(64, "lookahead")).depth == 33


def test_the_registers_come_in_order():
    circuit = adder(np.int64(4), "lookahead", in_place=False)
    sizes = [(register.name, register.size) for register in circuit.qregs]
    assert sizes == [("a", 4), ("b", 4), ("out", 4), ("carry", 1), ("scratch", 1)]
    assert list(circuit.ancillas) == list(circuit.qregs[-1])
    assert [register.name for register in adder(4, carry=False).qregs] == ["a", "b"]


@pytest.mark.parametrize("design", DESIGNS)
def test_backwards_and_on_any_qubits_an_adder_subtracts(design):
    registers = {"a": [5, 0, 3], "b": [1, 6, 2], "borrow": [4]}
    circuit = QuantumCircuit(8 + adder_ancillas(3, design))
    scratch = circuit.qubits[7:]
    append_adder(circuit, registers["a"], registers["b"], design, 4, scratch, inverse=True)
    computes(
        circuit, lambda a, b, borrow: {"b": b - a, "borrow": borrow ^ (b < a)}, registers=registers
    )


@pytest.mark.parametrize("design", DESIGNS)
def test_every_small_constant_is_added(design):
    for n in (1, 2, 3):
        for k in range(-(2**n), 2**n):
            computes(constant_adder(n, k, design), lambda b: {"b": b + k})  # noqa: B023
        for k in range(2**n):
            circuit = constant_adder(n, k, design, carry=True)
            computes(circuit, lambda b: {"b": b + k, "carry": (b + k) >> n})  # noqa: B023


@given(st.integers(0, 2**70 - 1))
def test_the_cost_of_a_wide_constant(constant):
    plain = counts(adder(70, carry=False))
    assert counts(constant_adder(70, constant))[:4] == (2 * constant.bit_count(), *plain[1:3], 70)


def test_a_wide_constant_is_added():
    constant = 3**40
    computes(constant_adder(64, constant, "lookahead"), lambda b: {"b": b + constant}, method="sat")


def test_the_fourier_constant_adder_leaves_out_whole_turns():
    spent = cost(constant_adder(4, np.int64(12), "fourier"))
    assert (spent.qubits, spent.gates) == (4, {"h": 8, "cp": 12, "p": 2})


@pytest.mark.parametrize(
    ("build", "error", "message"),
    [
        (lambda: adder(0), ValueError, "n must be at least 1"),
        (lambda: adder(2.0), TypeError, "n must be a whole number"),
        (lambda: adder(10**9), ValueError, "at most 4,096"),
        (lambda: adder(257, "fourier"), ValueError, "at most 256"),
        (lambda: adder(4, "draper"), ValueError, "vedral, cuccaro, takahashi, lookahead, fourier"),
        (lambda: adder(4, carry="no"), ValueError, "Unknown value of carry 'no'"),
        (lambda: constant_adder(4, 16), ValueError, "constant must be at most 15"),
        (lambda: constant_adder(4, -1, carry=True), ValueError, "constant must be at least 0"),
        (lambda: constant_adder(4, 0.5), TypeError, "constant must be a whole number"),
        (lambda: append_adder(QuantumCircuit(3), [0], [1, 2]), ValueError, "equally long"),
        (lambda: append_adder(QuantumCircuit(2), [0], [1], "cuccaro"), ValueError, "1 scratch"),
    ],
)
def test_bad_arguments_are_named(build, error, message):
    with pytest.raises(error, match=message):
        build()
