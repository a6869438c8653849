import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from qiskit.quantum_info import Operator

from qlearn import logic

FUNCTIONS = {
    "not": lambda x, n: 2**n - 1 - x,
    "and": lambda x, n: int(x == 2**n - 1),
    "or": lambda x, n: int(x > 0),
    "xor": lambda x, n: x.bit_count() % 2,
}


def runner(circuit):
    """The circuit as a function on integers. Every gate must be an X with closed controls."""
    assert set(circuit.count_ops()) <= {"x", "cx", "ccx", "mcx"}
    gates = [[circuit.find_bit(q).index for q in step.qubits] for step in circuit]

    def run(state):
        for *controls, target in gates:
            state ^= all(state >> q & 1 for q in controls) << target
        return state

    return run


def assert_oracle(circuit, table):
    run, m = runner(circuit), len(circuit.qregs[-1])
    shift = circuit.num_qubits - m
    assert 2 ** len(circuit.qregs[0]) == len(table)
    for y in range(2**m):
        for x, value in enumerate(table):
            assert run(y << shift | x) == (y ^ value) << shift | x


def tables(most_inputs, most_outputs):
    def of_size(size):
        n, m = size
        values = st.lists(st.integers(0, 2**m - 1), min_size=2**n, max_size=2**n)
        return st.tuples(values, st.just(m))

    return st.tuples(st.integers(1, most_inputs), st.integers(1, most_outputs)).flatmap(of_size)


@pytest.mark.parametrize("toffolis", [False, True])
@pytest.mark.parametrize("name", FUNCTIONS)
def test_gates_out_of_place(name, toffolis):
    for n in range(1, 6):
        circuit = logic.boolean_gate(name, np.int64(n), toffolis=toffolis)
        assert_oracle(circuit, [FUNCTIONS[name](x, n) for x in range(2**n)])
        assert "mcx" not in circuit.count_ops() if toffolis else not circuit.ancillas


@pytest.mark.parametrize("n", range(1, 6))
def test_gates_in_place(n):
    negate, add = (runner(logic.boolean_gate(name, n, in_place=True)) for name in ("not", "xor"))
    for x in range(2**n):
        assert negate(x) == 2**n - 1 - x
        assert add(x) == x % 2 ** (n - 1) + (x.bit_count() % 2 << n - 1)


@pytest.mark.parametrize("name", ["and", "or"])
def test_and_and_or_have_no_form_in_place(name):
    assert logic.boolean_gate(name, 1, in_place=True).size() == 0
    with pytest.raises(ValueError, match=f"{name.upper()} cannot be done in place"):
        logic.boolean_gate(name, 2, in_place=True)


@pytest.mark.parametrize("n", range(1, 9))
def test_multi_controlled_x(n):
    assert_oracle(logic.multi_controlled_x(n), [0] * (2**n - 1) + [1])


@pytest.mark.parametrize("n", [2, 3, 4, 17, 200])
def test_the_cost_of_the_chain(n):
    circuit = logic.multi_controlled_x(n)
    assert (dict(circuit.count_ops()), circuit.num_ancillas) == ({"ccx": 2 * n - 3}, n - 2)


@given(tables(5, 3), st.sampled_from(["rows", "polynomial"]), st.booleans())
def test_any_truth_table(function, design, toffolis):
    table, m = function
    circuit = logic.from_truth_table(table, m, design=design, toffolis=toffolis)
    assert_oracle(circuit, table)
    assert "mcx" not in circuit.count_ops() if toffolis else not circuit.ancillas


@given(tables(3, 2))
def test_the_matrix_is_that_of_the_circuit(function):
    matrix = np.array(logic.permutation_matrix(*function), dtype=float)
    assert np.allclose(matrix, Operator(logic.from_truth_table(*function)).data)


def test_the_polynomial_has_the_terms_that_sympy_finds():
    x = sp.symbols("x:4")
    table = [int(k in (2, 3, 5, 7, 11, 13)) for k in range(16)]
    circuit = logic.from_truth_table(table, design="polynomial")
    terms = [sp.And(*(x[circuit.find_bit(q).index] for q in step.qubits[:-1])) for step in circuit]
    assert set(terms) == set(sp.logic.boolalg.ANFform(x[::-1], table).args)


def test_a_table_may_be_written_in_several_ways():
    expected = logic.from_truth_table([0, 1, 0, 0])
    for table in ("0100", (False, True, False, False), np.arange(4) == 1, np.array([0, 1, 0, 0])):
        assert logic.from_truth_table(table) == expected
    assert len(logic.from_truth_table(range(8)).qregs[-1]) == 3


@pytest.mark.parametrize("build", [logic.from_truth_table, logic.permutation_matrix])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0, 1, 1],), "rows, not 3"),
        (([1],), "rows, not 1"),
        (("01x0",), "Row 2 of the table is 'x'"),
        (([0, -1],), "Row 1 of the table must be at least 0"),
        (([0, 0.5],), "Row 1 of the table must be a whole number"),
        (([0, 5], 2), "5 needs 3 outputs, not 2"),
        (([0, 1], 10**12), "rows times the number of outputs must be at most"),
        ((range(2**40),), "rows must be at most 16,384"),
        (({0: 1, 1: 0},), "not this dict"),
        ((np.eye(2),), "not this ndarray"),
    ],
)
def test_a_bad_table_is_refused(build, arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        build(*arguments)


def test_other_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="limited to 8 qubits, and this table needs 9"):
        logic.permutation_matrix([0] * 256)
    with pytest.raises(ValueError, match="Choose from: rows, polynomial"):
        logic.from_truth_table("01", design="best")
    with pytest.raises(ValueError, match="Choose from: not, and, or, xor"):
        logic.boolean_gate("nand", 2)
    with pytest.raises(ValueError, match="n must be at most 10,000"):
        logic.multi_controlled_x(10**9)
