"""Choose inputs when there are too many to try."""

import random
from collections.abc import Callable

from qlearn.verify._specification import Specification

NO_SAMPLE = "No sampled input meets the condition `where`, so nothing was verified."
_SHRINKING_STEPS = 1024


def sample(spec: Specification, count: int, seed: int) -> list[int]:
    """Distinct input numbers in rising order, or all of them if there are no more than `count`.

    Uniform operands almost never carry far, so half of the operands are of an awkward shape.
    """
    if spec.total <= count:
        return list(range(spec.total))
    generator, chosen = random.Random(seed), {0, spec.total - 1}
    while len(chosen) < count:
        index = 0
        for name in spec.inputs:
            width = len(spec.registers[name])
            index = index << width | _operand(generator, width)
        chosen.add(index)
    return sorted(chosen)


def shrink(index: int, fails: Callable[[int], bool]) -> int:
    """Clear each bit of a counterexample, from the top, if what is left still fails."""
    ones = [i for i in reversed(range(index.bit_length())) if index >> i & 1]
    for i in ones[:_SHRINKING_STEPS]:
        if fails(index ^ 1 << i):
            index ^= 1 << i
    return index


def _operand(generator: random.Random, width: int) -> int:
    if generator.random() < 0.5:
        return generator.getrandbits(width)
    length = generator.randint(0, width)
    shape = generator.choice([0, 1, 1 << length, (1 << length) - 1, generator.getrandbits(length)])
    return generator.choice([shape, ~shape]) % (1 << width)
