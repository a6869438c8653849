"""Interactive figures and quizzes, and the book's one style for plots and circuits."""

from qlearn.widgets._adder_costs import AdderCosts
from qlearn.widgets._adders import RippleExplorer
from qlearn.widgets._bit_flow import BitFlow
from qlearn.widgets._bloch import BlochSphere
from qlearn.widgets._carry_tree import CarryTree
from qlearn.widgets._function_painter import FunctionPainter
from qlearn.widgets._garbage import GarbageExplorer
from qlearn.widgets._grover import GroverExplorer
from qlearn.widgets._hadamard_pattern import HadamardPattern
from qlearn.widgets._mirrors import Mirrors
from qlearn.widgets._period_spectrum import PeriodSpectrum
from qlearn.widgets._phase_dials import PhaseDials
from qlearn.widgets._quiz import Quiz
from qlearn.widgets._stepper import CircuitStepper
from qlearn.widgets._style import draw, use_style

__all__ = [
    "AdderCosts",
    "BitFlow",
    "BlochSphere",
    "CarryTree",
    "CircuitStepper",
    "FunctionPainter",
    "GarbageExplorer",
    "GroverExplorer",
    "HadamardPattern",
    "Mirrors",
    "PeriodSpectrum",
    "PhaseDials",
    "Quiz",
    "RippleExplorer",
    "draw",
    "use_style",
]
