"""Compare arrays that may differ by a global phase."""

import numpy as np

from qlearn.verify._mismatch import TOLERANCE


def common_phase(got: np.ndarray, expected: np.ndarray) -> complex:
    """The factor by which most entries differ, so that the odd one out gets the blame."""
    usable = (abs(expected) > TOLERANCE) & (abs(abs(got) - abs(expected)) < TOLERANCE)
    ratios = got[usable] / expected[usable]
    if not ratios.size:
        return 1
    _, first, counts = np.unique(ratios.round(6), return_index=True, return_counts=True)
    best = max(ratios[first[counts == counts.max()]], key=lambda ratio: ratio.real)
    return complex(best / abs(best))


def close(got: np.ndarray, expected: np.ndarray) -> bool:
    return bool(np.allclose(got, expected, rtol=0, atol=TOLERANCE))


def close_up_to_phase(got: np.ndarray, expected: np.ndarray) -> bool:
    return close(got, common_phase(got, expected) * expected)
