"""Grover's search: the diffuser, the rotation, and the state after k rounds."""

import sympy as sp
from qiskit import QuantumCircuit

from qlearn import exact, search
from qlearn.identities._check import check, check_all, check_sizes
from qlearn.identities._registry import identity
from qlearn.identities._result import Result

Sides = tuple[object, object]

_D = r"2|s\rangle\langle s| - I"
_theta = sp.Symbol("θ", real=True)


def _reflection(axis: sp.Matrix) -> sp.Matrix:
    return 2 * axis * axis.T - sp.eye(len(axis))


def _diffusion(n: int) -> sp.Matrix:
    return _reflection(sp.ones(2**n, 1) / sp.sqrt(2**n))


def _at(angle: sp.Expr) -> sp.Matrix:
    """The unit vector at this angle from |α⟩, in the basis |α⟩, |β⟩."""
    return sp.Matrix([sp.cos(angle), sp.sin(angle)])


@identity("The diffusion sign: the usual gates make -D", sign=1)
def diffusion_sign(sign: int = -1) -> Result:
    return check_sizes(
        lambda n: (search.negated_diffuser(n), sign * _diffusion(n)),
        range(1, 6),
        r"\begin{gathered} H^{\otimes n} X^{\otimes n}\, C^{n-1}Z\, X^{\otimes n} H^{\otimes n} \\"
        rf" = -({_D}) \end{{gathered}}",
    )


@identity("Under a control, the sign is a Z on the control", with_z=False)
def controlled_sign(with_z: bool = True) -> Result:
    def controlled(block: QuantumCircuit) -> QuantumCircuit:
        circuit = QuantumCircuit(block.num_qubits + 1)
        circuit.append(block.to_gate().control(annotated=True), circuit.qubits)
        return circuit

    def sides(n: int) -> Sides:
        right = controlled(search.diffuser(n))
        if with_z:
            right.z(0)
        return controlled(search.negated_diffuser(n)), right

    return check_sizes(sides, range(1, 4), r"C(-D) = Z_{\text{control}} \cdot C(D)")


@identity("Hadamards turn a reflection about |0⟩ into the diffuser", axis=1)
def diffuser_from_hadamards(axis: int = 0) -> Result:
    def sides(n: int) -> Sides:
        layer = QuantumCircuit(n)
        layer.h(range(n))
        hadamards = exact.matrix(layer)
        return hadamards * _reflection(sp.eye(2**n)[:, axis]) * hadamards, _diffusion(n)

    statement = (
        r"\begin{gathered} H^{\otimes n} (2|0\rangle\langle 0| - I) H^{\otimes n} \\"
        rf" = {_D} \end{{gathered}}"
    )
    return check_sizes(sides, range(1, 5), statement)


@identity("The entries of the diffuser", numerator=1)
def diffuser_entries(numerator: int = 2) -> Result:
    return check_sizes(
        lambda n: (search.diffuser(n), numerator * sp.ones(2**n) / 2**n - sp.eye(2**n)),
        range(1, 6),
        r"D[r, c] = \begin{cases} 2/N - 1 & r = c \\ 2/N & r \ne c \end{cases}",
    )


@identity("The diffuser inverts every amplitude about the mean", factor=1)
def inversion_about_mean(factor: int = 2) -> Result:
    def sides(n: int) -> Sides:
        a = sp.Matrix(sp.symbols(f"a:{2**n}"))
        mean = sum(a) / 2**n
        return exact.matrix(search.diffuser(n)) * a, a.applyfunc(lambda a_x: factor * mean - a_x)

    return check_sizes(sides, range(1, 5), r"(Da)_x = 2\mu - a_x \quad\text{for all } a")


@identity("One round is a rotation by θ", turns=2)
def rotation(turns: int = 1) -> Result:
    # Two positive symbols, the solutions and the rest, cover every case of 0 < M < N.
    M, rest = sp.Symbol("M", positive=True), sp.Symbol("(N - M)", positive=True)
    s = sp.Matrix([sp.sqrt(rest), sp.sqrt(M)]) / sp.sqrt(M + rest)
    theta = 2 * sp.asin(s[1])
    turned = sp.Matrix.hstack(_at(turns * theta), _at(turns * theta + sp.pi / 2))
    return check(
        _reflection(s) * sp.diag(1, -1),
        turned.applyfunc(sp.expand_trig),
        r"\begin{gathered}"
        r" G = \begin{pmatrix} \cos\theta & -\sin\theta \\ \sin\theta & \cos\theta \end{pmatrix},"
        r" \\ \sin\frac{\theta}{2} = \sqrt{\frac{M}{N}} \end{gathered}",
    )


@identity("The state after k rounds", step=1)
def state_after_rounds(step: int = 2) -> Result:
    k = sp.Symbol("k", integer=True, nonnegative=True)
    s = _at(_theta / 2)
    claimed = _at((step * k + 1) * _theta / 2)
    one_round = _reflection(s) * sp.diag(1, -1)
    return check_all(
        {
            "base case": check(claimed.subs(k, 0), s),
            "inductive step": check(one_round * claimed, claimed.subs(k, k + 1)),
        },
        r"\begin{aligned} G^k|s\rangle = {}& \cos\frac{(2k+1)\theta}{2}\,|\alpha\rangle \\"
        r" &+ \sin\frac{(2k+1)\theta}{2}\,|\beta\rangle \end{aligned}",
    )


@identity("The three-qubit circuit follows the formula", solutions=2)
def circuit_follows_formula(solutions: int = 1) -> Result:
    def sides(k: int) -> Sides:
        amplitude = exact.state(search.grover_circuit(search.marking_oracle("101"), k))[0b101]
        half = sp.asin(sp.sqrt(sp.Rational(solutions, 8)))
        return amplitude, sp.expand_trig(sp.sin((2 * k + 1) * half))

    statement = r"\langle 101|G^k|s\rangle = \sin\frac{(2k+1)\theta}{2}"
    return check_sizes(sides, range(7), statement, symbol="k")
