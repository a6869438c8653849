"""Interactive figures and quizzes, and the book's one style for plots and circuits."""

from qlearn.widgets._grover import GroverExplorer
from qlearn.widgets._quiz import Quiz
from qlearn.widgets._style import draw, use_style

__all__ = ["GroverExplorer", "Quiz", "draw", "use_style"]
