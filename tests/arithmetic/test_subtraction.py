"""Increment, negation, subtraction, comparison, rotation and controlled addition."""

from itertools import product

import numpy as np
import pytest
from qiskit.quantum_info import Operator

from qlearn import verify
from qlearn.arithmetic import (
    adder,
    comparator,
    controlled_adder,
    cost,
    incrementer,
    negator,
    rotator,
    subtractor,
)

INCREMENTS = ["ripple", "lookahead", "fourier"]
TOFFOLI_ADDERS = ["vedral", "cuccaro", "takahashi", "lookahead"]
ADDERS = [*TOFFOLI_ADDERS, "fourier"]
CONTROLLED = [*product(["swap", "every-gate", None], ADDERS), ("sum-only", "takahashi")]


def sizes(design, most=5):
    return range(1, 4 if design == "fourier" else most + 1)


def holds(circuit, function, **options):
    """The circuit is right on every input, and any but a Fourier design has only three gates."""
    verify.computes(circuit, function, method="exhaustive", **options)
    kinds = set(circuit.count_ops())
    assert kinds <= {"x", "cx", "ccx"} or kinds & {"h", "ch"}


@pytest.mark.parametrize("design", INCREMENTS)
def test_increment_and_negation(design):
    for n in range(1, 6 if design == "fourier" else 15):
        holds(incrementer(n, design), lambda a: {"a": a + 1})
        holds(negator(n, design), lambda a: {"a": -a})
        holds(negator(n, design, True), lambda control, a: {"a": a - 2 * control * a})


@pytest.mark.parametrize("design", ["ripple", "lookahead"])
@pytest.mark.parametrize("n", [23, 64, 65])
def test_wide_incrementers_are_proved(design, n):
    verify.computes(incrementer(n, design), lambda a: {"a": a + 1}, method="sat")


def test_the_fourier_incrementer_is_the_cyclic_shift_with_no_phase():
    assert np.allclose(Operator(incrementer(4, "fourier")).data, np.roll(np.eye(16), 1, axis=0))


def test_increment_costs():
    for n in (3, 4, 5, 8, 13, 64):
        ripple = cost(incrementer(n))
        assert (ripple.toffolis, ripple.ancillas, ripple.depth) == (2 * n - 5, n - 3, 3 * n - 6)
        phases = cost(incrementer(n, "fourier"))
        assert (phases.gates["cp"], phases.ancillas) == (n * (n - 1), 0)
        assert cost(negator(n)).gates == ripple.gates | {"x": n + 1}
    for n in (2, 3, 8, 13):
        controlled = cost(negator(n, controlled=True))
        assert (controlled.toffolis, controlled.ancillas) == (2 * n - 3, n - 2)
    for log in range(1, 9):
        n = 2**log
        tree = cost(incrementer(n, "lookahead"))
        assert (tree.toffolis, tree.ancillas) == (6 * n - 8 * log - 4, 2 * n - 2 * log - 2)
        assert tree.depth <= 4 * log + 3


@pytest.mark.parametrize("name", ADDERS)
@pytest.mark.parametrize("design", ["inversion", "negation"])
def test_subtraction_in_all_four_forms(design, name):
    for n in sizes(name):
        forms = {
            (True, True): lambda a, b, borrow: {"b": b - a, "borrow": borrow ^ (b < a)},
            (True, False): lambda a, b: {"b": b - a},
            (False, True): lambda a, b: {"out": b - a, "borrow": b < a},
            (False, False): lambda a, b: {"out": b - a},
        }
        for (in_place, borrow), function in forms.items():
            holds(subtractor(n, design, in_place, borrow, name), function)


def test_subtraction_costs():
    for n in (3, 4, 9, 32):
        for name in ADDERS:
            assert cost(subtractor(n, adder=name)) == cost(adder(n, name))
        slow = cost(subtractor(n, "negation"))
        assert (slow.toffolis, slow.ancillas) == (6 * n - 9, n - 2)
        assert cost(subtractor(n)).toffolis == 2 * n - 1


@pytest.mark.parametrize("name", ADDERS)
@pytest.mark.parametrize("signed", [False, True])
def test_comparison(name, signed):
    for n in sizes(name):
        holds(
            comparator(n, name, signed),
            lambda a, b, less: {"less": less ^ (a < b)},
            signed=["a", "b"] if signed else [],
        )


def test_comparison_costs():
    for n in (1, 2, 7, 64):
        plain, signed = cost(comparator(n)), cost(comparator(n, signed=True))
        assert (plain.toffolis, plain.ancillas) == (2 * n - 1, 0)
        assert signed.gates == plain.gates | {"x": plain.gates["x"] + 4}


@pytest.mark.parametrize("n", range(1, 8))
def test_rotation(n):
    for shift in range(-n - 1, n + 2):
        circuit, k = rotator(n, shift), shift % n
        holds(circuit, lambda a: {"a": a << k | a >> (n - k)})  # noqa: B023
        assert circuit.depth() <= 6 and circuit.size() <= 3 * (n - 1)


@pytest.mark.parametrize(("design", "name"), CONTROLLED)
def test_controlled_addition(design, name):
    def with_carry(control, a, b, carry):
        return {"b": b + control * a, "carry": carry ^ ((b + control * a) >> n)}

    for n in sizes(name):
        holds(controlled_adder(n, design, True, name), with_carry)
        holds(
            controlled_adder(n, design, False, name), lambda control, a, b: {"b": b + control * a}
        )


def test_controlled_addition_costs():
    for n in (2, 3, 8, 33):
        formulas = {"swap": (4 * n - 1, n), "every-gate": (11 * n - 8, 1), None: (3 * n + 1, 1)}
        for design, expected in formulas.items():
            counted = cost(controlled_adder(n, design))
            assert (counted.toffolis, counted.ancillas) == expected
        modular = cost(controlled_adder(n, carry=False))
        assert (modular.toffolis, modular.ancillas) == (3 * n - 2, 0)


@pytest.mark.parametrize(
    "build",
    [
        lambda n: controlled_adder(n, adder="lookahead"),
        lambda n: negator(n, "lookahead", controlled=True),
        lambda n: subtractor(n, "negation", adder="lookahead"),
        lambda n: comparator(n, "lookahead"),
    ],
)
def test_lookahead_designs_keep_a_logarithmic_depth(build):
    small, middle, large = (build(n).depth() for n in (16, 64, 256))
    assert large - middle <= middle - small + 2  # a linear depth would take a step 4 times as big


def test_wide_circuits_are_proved():
    def added(control, a, b):
        total = b + (a & -control)
        return {"b": total, "carry": total >> 64}

    verify.computes(controlled_adder(64), added, method="sat")
    verify.computes(subtractor(64), lambda a, b: {"b": b - a, "borrow": b < a}, method="sat")
    verify.computes(comparator(64), lambda a, b: {"less": a < b}, method="sat")


def test_registers_come_in_the_stated_order():
    def names(circuit):
        return " ".join(register.name for register in circuit.qregs)

    assert names(controlled_adder(3)) == "control a b carry scratch"
    assert names(controlled_adder(3, carry=False)) == "control a b"
    assert names(subtractor(3, borrow=False, in_place=False)) == "a b out"


@pytest.mark.parametrize(
    "build", [incrementer, negator, subtractor, comparator, rotator, controlled_adder]
)
def test_sizes(build):
    assert build(np.int64(3)) == build(3)
    with pytest.raises(ValueError, match="n must be at least 1"):
        build(0)
    with pytest.raises(ValueError, match="n must be at most 4,096"):
        build(10**9)
    with pytest.raises(TypeError, match="n must be a whole number"):
        build(2.0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: incrementer(3, "takahashi"), "ripple, lookahead, fourier"),
        (lambda: negator(3, True), "ripple, lookahead, fourier"),
        (lambda: negator(3, controlled="no"), "True, False"),
        (lambda: incrementer(257, "fourier"), "at most 256"),
        (lambda: subtractor(3, "takahashi"), "inversion, negation"),
        (lambda: subtractor(3, adder="ripple"), "vedral, cuccaro"),
        (lambda: comparator(3, "ripple"), "vedral, cuccaro"),
        (lambda: controlled_adder(3, "takahashi"), "swap, every-gate, sum-only"),
        (lambda: controlled_adder(3, "sum-only", adder="vedral"), "Takahashi adder alone"),
    ],
)
def test_a_bad_option_lists_the_choices(call, message):
    with pytest.raises(ValueError, match=message):
        call()
