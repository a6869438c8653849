"""Unsigned and signed division, the zero divisor, and multiplying by dividing backwards."""

import math

import numpy as np
import pytest
from qiskit.quantum_info import Statevector

from qlearn import verify
from qlearn.arithmetic import cost, divider, in_place_multiplier

ADDERS = ["vedral", "cuccaro", "takahashi", "lookahead", "fourier"]


def sizes(adder):
    return range(1, {"fourier": 4, "takahashi": 8}.get(adder, 6))


def unsigned(a, b):
    quotient, remainder = divmod(a, b) if b else (-1, a)
    return {"quotient": quotient, "a": remainder}


def truncated(a, b):
    quotient, remainder = (math.trunc(a / b), int(math.fmod(a, b))) if b else (-1, a)
    return {"quotient": quotient, "a": remainder}


@pytest.mark.parametrize("adder", ADDERS)
def test_unsigned_division_of_all_operands(adder):
    for n in sizes(adder):
        verify.computes(divider(n, adder), unsigned, method="exhaustive")


@pytest.mark.parametrize("adder", ADDERS)
def test_signed_division_of_all_operands(adder):
    for n in sizes(adder):
        circuit = divider(n, adder, signed=True)
        verify.computes(circuit, truncated, signed=["a", "b"], method="exhaustive")


@pytest.mark.parametrize(
    ("a", "b", "quotient", "remainder"), [(1, 2, 0, 1), (7, 2, 3, 1), (7, 7, 1, 0), (5, 0, 7, 5)]
)
def test_qiskit_agrees(a, b, quotient, remainder):
    state = Statevector.from_int(a + 8 * b, 2**9).evolve(divider(3))
    assert state == Statevector.from_int(remainder + 8 * b + 64 * quotient, 2**9)


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("adder", ["takahashi", "lookahead"])
def test_a_sample_of_wide_divisions(adder, signed):
    verify.computes(
        divider(19, adder, signed),
        truncated if signed else unsigned,
        signed=["a", "b"] if signed else [],
        method="sampling",
    )


@pytest.mark.parametrize("adder", ADDERS)
def test_multiplying_in_place(adder):
    for n in sizes(adder):
        verify.computes(
            in_place_multiplier(n, adder),
            lambda a, b: {"a": a * b},
            where=lambda a, b: (b >= 1) & (a * b < 2**n),  # noqa: B023
            method="exhaustive",
        )


def test_every_overflow_leaves_garbage():
    circuit = in_place_multiplier(3)
    for a, b in np.ndindex(8, 8):
        if b >= 1:
            end = Statevector.from_int(a + 8 * b, 2**9).evolve(circuit).probabilities().argmax()
            assert (end >= 64) == (a * b >= 8)


@pytest.mark.parametrize("n", [2, 3, 4, 9, 32])
def test_costs(n):
    plain, signed = cost(divider(n)), cost(divider(n, signed=True))
    assert (plain.toffolis, plain.ancillas, plain.depth) == (3 * n**2 - n, 0, 5 * n**2)
    assert (signed.toffolis, signed.ancillas) == (3 * n**2 + 15 * n - 23, n + 1)
    product = cost(in_place_multiplier(n))
    assert product.gates == plain.gates | {"cx": plain.gates["cx"] + 2 * n}
    assert product.ancillas == n


@pytest.mark.parametrize("adder", ADDERS[:4])
def test_only_three_kinds_of_gate(adder):
    for n in (1, 2, 5):
        assert set(divider(n, adder, signed=True).count_ops()) <= {"x", "cx", "ccx"}


def test_a_lookahead_adder_makes_a_wide_divider_shallower():
    assert divider(32, "lookahead").depth() < divider(32).depth() * 0.6


@pytest.mark.parametrize("build", [divider, in_place_multiplier])
def test_bad_arguments(build):
    assert build(np.int64(2)) == build(2)
    with pytest.raises(ValueError, match="n must be at least 1"):
        build(0)
    with pytest.raises(ValueError, match="n must be at most 256"):
        build(257)
    with pytest.raises(ValueError, match="n must be at most 64"):
        build(65, "fourier")
    with pytest.raises(ValueError, match="Choose from: vedral, cuccaro"):
        build(3, "restoring")
