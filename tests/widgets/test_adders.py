from itertools import product

import numpy as np
import pytest
from playwright.sync_api import expect
from qiskit.quantum_info import Statevector
from traitlets import TraitError

from qlearn import arithmetic
from qlearn.widgets._adders import RippleExplorer

DESIGNS = ["vedral", "cuccaro", "takahashi"]


def test_python_keeps_the_state_valid():
    explorer = RippleExplorer(bits=np.int64(6), a=63, b=42, step=40)
    explorer.bits = 2
    assert (explorer.a, explorer.b, explorer.step, explorer.result) == (3, 2, 12, 5)
    for bad in ({"a": 16}, {"b": -1}, {"bits": 7}, {"step": 29}, {"design": "fourier"}, {"a": 1.5}):
        with pytest.raises(TraitError):
            RippleExplorer(**bad)


@pytest.mark.parametrize("design", DESIGNS)
def test_each_formula_is_what_the_real_circuit_leaves_on_that_wire(design):
    circuit, data = arithmetic.adder(2, design), RippleExplorer()._circuits[f"{design} 2 true true"]
    for a, b in product(range(4), repeat=2):
        numbers = {"a": a, "b": b, "s": a + b, "c": (a + b) ^ a ^ b}
        bits = {f"{name}{i}": x >> i & 1 for name, x in numbers.items() for i in range(3)}
        state = Statevector.from_int(a + 4 * b, 2**circuit.num_qubits)
        for gate, formula in zip(circuit.data, data["written"], strict=True):
            qubits = [circuit.find_bit(qubit).index for qubit in gate.qubits]
            state = state.evolve(gate.operation, qubits)
            value = eval(formula.replace("⊕", "^").replace("·", "&"), dict(bits))
            assert state.probabilities(qubits[-1:])[value] == pytest.approx(1)


def test_the_browser_adds_in_every_form(show):
    root = show(RippleExplorer())
    operands = [(6, 63, 1), (4, 11, 6), (1, 1, 1), (5, 19, 30)]
    for design in DESIGNS:
        root.locator("select[name=design]").select_option(design)
        for (n, a, b), form in zip(operands, product([True, False], repeat=2), strict=True):
            for name, value in zip(("in_place", "carry"), form, strict=True):
                root.locator(f"select[name={name}]").select_option(index=0 if value else 1)
            gates = arithmetic.adder(n, design, *form).size()
            for name, value in (("bits", n), ("a", a), ("b", b), ("step", gates)):
                root.locator(f"input[name={name}]").fill(str(value))
            total = a + b if form[1] else (a + b) % 2**n
            expect(root.locator("[data-value=sum]")).to_have_text(str(total))
            expect(root.get_by_role("status")).to_contain_text(f"{a} + {b} gives {total}")


def test_the_carries_ripple_up_and_are_erased(show):
    root = show(RippleExplorer(design="vedral", bits=4, a=7, b=1))
    expect(root.locator("[data-carry=unknown]")).to_have_count(4)
    root.get_by_role("button", name="Next gate").click()
    expect(root.locator("[data-holds=scratch1]")).to_have_text("c₁")
    root.locator("input[name=step]").fill("12")
    expect(root.locator("[data-carry=held]")).to_have_text(["1", "1", "1", "0"])
    root.locator("input[name=step]").fill("28")
    expect(root.locator("[data-carry=erased]")).to_have_count(3)
    expect(root.get_by_role("status")).to_contain_text("7 plus 1 gives −8: the true sum does not")
    root.get_by_role("button", name="Play").click()
    expect(root.get_by_role("status")).to_contain_text("of 28, a")
