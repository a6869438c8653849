import re

import numpy as np
import pytest
from playwright.sync_api import expect
from qiskit.quantum_info import Operator
from traitlets import TraitError

from qlearn.widgets import HadamardPattern


def signs(n):
    return np.sign(Operator.from_label("H" * n).data.real)


def test_python_gives_the_signs_of_the_gates():
    pattern = HadamardPattern(qubits=3)
    for (pattern.row, pattern.column), sign in np.ndenumerate(signs(3)):
        assert pattern.sign == sign


def test_python_keeps_the_state_valid():
    pattern = HadamardPattern(qubits=6, row=45, column=63)
    pattern.qubits = 2
    assert (pattern.row, pattern.column) == (1, 3)
    with pytest.raises(TraitError, match="column must be at most 7 when qubits=3, not 8"):
        HadamardPattern(column=8)
    with pytest.raises(TraitError):
        HadamardPattern(qubits=7)


def test_the_browser_draws_the_signs_of_the_gates(show):
    root = show(HadamardPattern())
    for n in (1, 3, 6):
        root.locator("input[name=qubits]").fill(str(n))
        path = root.locator("path.ql-orange").get_attribute("d")
        corners = np.array(re.findall(r"M([\d.]+) ([\d.]+)H([\d.]+)", path), float)
        origin = root.locator("path.ql-blue").get_attribute("d")
        left, top = map(float, re.match(r"M([\d.]+) ([\d.]+)", origin).groups())
        cells = (corners[:, [1, 0]] - [top, left]) / (corners[0, 2] - corners[0, 0])
        assert cells.round().tolist() == np.argwhere(signs(n) < 0).tolist()
    for row, column in [(63, 63), (45, 7), (0, 9), (32, 33)]:
        root.locator("input[name=row]").fill(str(row))
        root.locator("input[name=column]").fill(str(column))
        sign = "+" if signs(6)[row, column] > 0 else "−"
        expect(root.locator("[data-value=entry]")).to_have_text(f"{sign}1/√64")
    root.locator("input[name=qubits]").fill("1")
    root.locator("path.ql-orange").click(force=True)
    expect(root.locator("[data-value=entry]")).to_have_text("−1/√2")
