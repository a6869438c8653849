"""The exact matrices of Qiskit's elementary gates. Every other gate is built from these."""

from collections.abc import Callable

from qiskit.circuit import library
from sympy import Expr, I, ImmutableMatrix, cos, exp, pi, sin, sqrt


def u(theta: Expr, phi: Expr, lam: Expr) -> ImmutableMatrix:
    c, s = cos(theta / 2), sin(theta / 2)
    return ImmutableMatrix([[c, -exp(I * lam) * s], [exp(I * phi) * s, exp(I * (phi + lam)) * c]])


def phase(lam: Expr) -> ImmutableMatrix:
    return ImmutableMatrix([[1, 0], [0, exp(I * lam)]])


def _r(theta: Expr, phi: Expr) -> ImmutableMatrix:
    return u(theta, phi - pi / 2, pi / 2 - phi)


_SX = ImmutableMatrix([[1 + I, 1 - I], [1 - I, 1 + I]]) / 2

MATRICES: dict[type, Callable[..., ImmutableMatrix]] = {
    library.GlobalPhaseGate: lambda gamma: ImmutableMatrix([[exp(I * gamma)]]),
    library.IGate: lambda: ImmutableMatrix([[1, 0], [0, 1]]),
    library.XGate: lambda: ImmutableMatrix([[0, 1], [1, 0]]),
    library.YGate: lambda: ImmutableMatrix([[0, -I], [I, 0]]),
    library.ZGate: lambda: phase(pi),
    library.HGate: lambda: ImmutableMatrix([[1, 1], [1, -1]]) / sqrt(2),
    library.SGate: lambda: phase(pi / 2),
    library.SdgGate: lambda: phase(-pi / 2),
    library.TGate: lambda: phase(pi / 4),
    library.TdgGate: lambda: phase(-pi / 4),
    library.SXGate: lambda: _SX,
    library.SXdgGate: lambda: _SX.H,
    library.PhaseGate: phase,
    library.U1Gate: phase,
    library.U2Gate: lambda phi, lam: u(pi / 2, phi, lam),
    library.U3Gate: u,
    library.UGate: u,
    library.RGate: _r,
    library.RXGate: lambda theta: _r(theta, 0),
    library.RYGate: lambda theta: _r(theta, pi / 2),
    library.RZGate: lambda lam: ImmutableMatrix.diag(exp(-I * lam / 2), exp(I * lam / 2)),
    library.SwapGate: lambda: ImmutableMatrix(
        [[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]]
    ),
}
