import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit.library import QFTGate
from qiskit.quantum_info import Operator, Statevector

from qlearn import fourier

BOTH = [fourier.transform, fourier.inverse_transform]


@pytest.mark.parametrize("n", range(1, 7))
def test_the_matrices_are_those_of_numpy_and_qiskit(n):
    forward = Operator(fourier.transform(n)).data
    backward = Operator(fourier.inverse_transform(n)).data
    assert np.allclose(forward, np.fft.ifft(np.eye(2**n), norm="ortho"))
    assert np.allclose(backward, np.fft.fft(np.eye(2**n), norm="ortho"))
    assert np.allclose(forward, QFTGate(n).to_matrix())


@pytest.mark.parametrize("n", range(1, 6))
def test_without_swaps_the_output_is_in_reverse_order(n):
    reverse = [int(f"{y:0{n}b}"[::-1], 2) for y in range(2**n)]
    unswapped = Operator(fourier.transform(n, swaps=False)).data
    assert np.allclose(unswapped[reverse], QFTGate(n).to_matrix())
    assert np.allclose(Operator(fourier.inverse_transform(n, swaps=False)).data, unswapped.conj().T)


@pytest.mark.parametrize("x", [0, 1, 683, 4095])
def test_twelve_qubits_make_the_right_wave(x):
    state = Statevector.from_int(x, 4096).evolve(fourier.transform(12))
    assert np.allclose(64 * state.data, np.exp(2j * np.pi * x * np.arange(4096) / 4096))


@pytest.mark.parametrize("build", BOTH)
@pytest.mark.parametrize("n", [2, 3, 8, 33])
def test_the_stated_costs(build, n):
    assert build(n).count_ops() == {"h": n, "cp": n * (n - 1) // 2, "swap": n // 2}
    assert build(n, swaps=False).depth() == 2 * n - 1


def test_a_numpy_size_works_beyond_64_bits():
    circuit = fourier.transform(np.int64(70))
    assert min(step.params[0] for step in circuit.data if step.params) == np.pi / 2.0**69


@pytest.mark.parametrize("build", BOTH)
def test_it_can_be_used_as_a_controlled_block(build):
    circuit = QuantumCircuit(3)
    circuit.append(build(2).to_gate().control(annotated=True), [2, 0, 1])
    assert np.allclose(Operator(circuit).data[4:, 4:], Operator(build(2)).data)


@pytest.mark.parametrize("build", BOTH)
def test_bad_arguments_are_refused(build):
    with pytest.raises(ValueError, match="n must be at least 1, not 0"):
        build(0)
    with pytest.raises(ValueError, match="n must be at most 1,000"):
        build(10**9)
    with pytest.raises(TypeError, match="n must be a whole number"):
        build(2.0)
    with pytest.raises(ValueError, match="Choose from: True, False"):
        build(2, swaps="no")
