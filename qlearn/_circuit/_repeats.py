"""Find where a list repeats itself, as the rounds of a search do once their blocks are lost."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

_SHORTEST = 32  # of a part that is searched
_FEWEST = 3  # copies that count as a repetition


class Run(NamedTuple):
    """From `start` up to `stop`, each item equals the one a `period` before it, if there is one."""

    start: int
    stop: int
    period: int


def runs(items: Sequence[object]) -> Iterator[Run]:
    """Long repetitions of the very same objects, in order and without overlap."""
    if len(items) >= _SHORTEST:
        yield from _within(np.fromiter(map(id, items), np.uintp, len(items)), 0, len(items))


def _within(ids: np.ndarray, start: int, stop: int) -> Iterator[Run]:
    """The longest run through the middle, and those on either side of it."""
    if stop - start < _SHORTEST:
        return
    middle = (start + stop) // 2
    found = _through(ids[start:stop], middle - start)
    left, right = (start + found.start, start + found.stop) if found else (middle, middle)
    yield from _within(ids, start, left)
    if found:
        yield Run(left, right, found.period)
    yield from _within(ids, right, stop)


def _through(ids: np.ndarray, at: int) -> Run | None:
    """Try as the period the distance to the next place that begins alike, for ever longer."""
    best, alike = None, 1
    periods = np.flatnonzero(ids[at + 1 :] == ids[at]) + 1
    while len(periods) and _FEWEST * periods[0] <= len(ids):
        period = int(periods[0])
        ahead = _agreement(ids[at:-period], ids[at + period :])
        behind = _agreement(ids[:at][::-1], ids[period : at + period][::-1])
        run = Run(at - behind, at + period + ahead, period)
        length = run.stop - run.start
        if length >= _FEWEST * period and (not best or length > best.stop - best.start):
            best = run
        alike = max(2 * alike, ahead + 1)  # a better period agrees for longer
        periods = periods[at + periods + alike <= len(ids)]
        for offset in (ahead, alike - 1) if len(periods) else ():
            periods = periods[ids[at + periods + offset] == ids[at + offset]]
    return best


def _agreement(a: np.ndarray, b: np.ndarray) -> int:
    """For how long two arrays of one length begin alike."""
    differ = a != b
    return int(differ.argmax()) if differ.any() else len(a)
