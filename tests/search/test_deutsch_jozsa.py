from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit.quantum_info import Statevector

from qlearn import logic
from qlearn.search._deutsch_jozsa import deutsch_jozsa_circuit


def amplitudes(table, **options):
    return Statevector(deutsch_jozsa_circuit(logic.from_truth_table(table, **options))).data


def test_every_promised_function_of_three_bits_is_told_apart():
    for constant in ("0" * 8, "1" * 8):
        assert abs(amplitudes(constant)[0]) == pytest.approx(1)
    for ones in combinations(range(8), 4):
        assert amplitudes([x in ones for x in range(8)])[0] == pytest.approx(0)


@given(st.lists(st.integers(0, 1), min_size=8, max_size=8))
def test_every_amplitude_is_a_signed_mean_and_the_ancillas_end_at_zero(table):
    state = amplitudes(table, toffolis=True)
    means = [
        np.mean([(-1) ** (table[x] + (x & z).bit_count()) for x in range(8)]) for z in range(8)
    ]
    assert np.allclose(state[:8], means)
    assert np.allclose(state[8:], 0)


def test_the_oracle_is_used_once():
    oracle = logic.boolean_gate("and", 2)
    assert deutsch_jozsa_circuit(oracle).count_ops()["ccx"] == 1
