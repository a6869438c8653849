"""What the widgets about a search share."""

from qlearn.widgets._base import Widget, bounded
from qlearn.widgets._limits import Limit


class SearchWidget(Widget):
    """Keeps `solutions` within 2**qubits. A subclass may give both other ranges."""

    qubits = bounded(3, 1, 10)
    solutions = bounded(1, 0, 2**10)

    @Limit("solutions", given=("qubits",))
    def _most_solutions(self) -> int:
        return 2**self.qubits
