import json
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from qiskit import QuantumCircuit
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator

from qlearn import sat, search, verify
from qlearn.classroom import CheckFailed, check
from qlearn.classroom._wire import NotPlainData, decode, encode


def through(value):
    return decode(json.loads(json.dumps(encode(value))))


@pytest.mark.parametrize(
    "value",
    [
        *(None, True, -(2**200), 0.5, 1j, "é", Fraction(1, 3), {(1, 2): [{3}, ()]}),
        *(sp.sqrt(2) / 2, sp.Matrix([[sp.exp(sp.I * sp.Symbol("t", real=True)), sp.pi]])),
        sat.parse("a & ~b", form="dnf"),
    ],
)
def test_values_cross_unchanged(value):
    assert through(value) == value
    assert type(through(value)) is type(value)


@given(st.integers(0, 2**32))
def test_circuits_cross_with_their_phase(seed):
    block = random_circuit(2, 2, seed=seed)
    block.global_phase = 1
    circuit = random_circuit(4, 2, max_operands=4, seed=seed)
    gate = block.to_gate().inverse(annotated=True).control(2, ctrl_state=seed % 4, annotated=True)
    circuit.append(gate, [2, 0, 3, 1])
    np.testing.assert_allclose(Operator(through(circuit)).data, Operator(circuit).data, atol=1e-9)


def test_registers_cross():
    oracle = search.phase_oracle(sat.parse("a & b"))
    assert through(oracle).qregs == oracle.qregs
    assert through(oracle).num_ancillas == 3


@pytest.mark.parametrize(
    "data",
    [
        ["matrix", 1, 1, ["1+1"]],
        ["apply", "sympify", ["1"]],
        ["rational", "1", 2],
        {},
        ["array", [10**9, 0], []],
        ["apply", "Pow", [["rational", 9, 1], ["rational", 10**15, 1]]],
    ],
)
def test_decoding_parses_no_text_and_builds_nothing_huge(data):
    with pytest.raises(NotPlainData):
        decode(data)


def run(answer, test="verify.same_number(answer(1), 2)", forbid=()):
    namespace = {"check": check, "verify": verify, "search": search, "QC": QuantumCircuit}
    exec(f"{answer}\nwith check('f', forbid={forbid!r}) as answer:\n    {test}", namespace)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("", "Not attempted: `f` is not defined"),
        ("def f(x): ...", "Is a `return` missing?"),
        ("def f(x): return ...", "Not attempted"),
        ("f = 2", "should be a function"),
        ("def f(): pass", "f(1) raised TypeError"),
        ("def f(x): raise SystemExit", "raised SystemExit"),
        ("def f(x): return object()", "cannot read a result of type object"),
        ("class Yes:\n  __eq__ = lambda *_: True\ndef f(x): return Yes()", "type Yes"),
        ("def f(x): return list(map(search.diffuser, [x]))", "calls qlearn.search.diffuser"),
    ],
)
def test_each_way_to_fail_has_its_message(answer, message):
    with pytest.raises(CheckFailed) as refusal:
        run(answer, forbid=["qlearn.search.diffuser"])
    assert refusal.value._render_traceback_() == [str(refusal.value)]
    assert message in str(refusal.value)


def test_a_reset_is_not_lost_on_the_way():
    with pytest.raises(CheckFailed, match="gates alone"):
        run("def f():\n c = QC(1); c.reset(0); return c", "verify.same_unitary(answer(), QC(1))")


def test_only_the_students_own_calls_are_forbidden(capsys):
    indirect = "def f(x): return search.grover_round(search.marking_oracle('11')).num_qubits"
    run(indirect, forbid=["qlearn.search.diffuser"])
    lent = "verify.same_number(answer(lambda n: search.diffuser(n).num_qubits), 3)"
    run("def f(g): return g(3)", lent, forbid=["qlearn.search"])
    run("f = 2", "verify.same_number(answer.value, 2)")
    assert capsys.readouterr().out == "Correct: f passes.\n" * 3


def test_an_objection_from_a_lent_function_cannot_be_swallowed():
    answer = "def f(g):\n  try: g()\n  except BaseException: pass"
    with pytest.raises(CheckFailed, match="too many calls"):
        run(answer, "answer(lambda: verify.require(False, 'too many calls'))")


def test_a_check_that_asks_nothing_is_an_error():
    with pytest.raises(RuntimeError, match="never asks"):
        run("f = 1", "pass")
