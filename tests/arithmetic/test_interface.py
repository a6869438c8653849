"""What all the builders have in common."""

from functools import partial

import numpy as np
import pytest

from qlearn import arithmetic

CHOOSE_BY_DESIGN = [arithmetic.adder, partial(arithmetic.constant_adder, constant=1)]
CHOOSE_BY_ADDER = [
    arithmetic.comparator,
    arithmetic.controlled_adder,
    arithmetic.divider,
    arithmetic.in_place_multiplier,
    arithmetic.multiplier,
    partial(arithmetic.power, m=2, width=4),
    arithmetic.squarer,
    arithmetic.subtractor,
    arithmetic.zeckendorf_encoder,
]
NO_ADDER = [arithmetic.incrementer, arithmetic.negator, arithmetic.rotator]


@pytest.mark.parametrize("build", CHOOSE_BY_DESIGN + CHOOSE_BY_ADDER + NO_ADDER)
def test_a_numpy_size_gives_the_same_circuit(build):
    assert build(np.uint8(9)) == build(9)  # 2^9 would wrap round in this type


@pytest.mark.parametrize("build", CHOOSE_BY_DESIGN + CHOOSE_BY_ADDER)
def test_an_unknown_adder_is_refused_in_the_same_words(build):
    option = "design" if build in CHOOSE_BY_DESIGN else "adder"
    with pytest.raises(ValueError, match="Unknown adder design 'ripple'") as refusal:
        build(1, **{option: "ripple"})
    assert str(refusal.value).endswith("vedral, cuccaro, takahashi, lookahead, fourier.")
