import pytest

from qlearn import identities
from qlearn.identities._registry import find


@pytest.mark.parametrize("name", identities.names())
def test_the_claim_holds(name):
    result = identities.run(name)
    assert result, result
    assert result.title
    assert result.statement


@pytest.mark.parametrize("name", identities.names())
def test_its_false_variant_is_refuted(name):
    identity = find(name)
    assert identity.false_variant
    assert identity.claim(**identity.false_variant).verdict == "false"


@pytest.mark.parametrize("name", ["grover.rotation", "grover.state_after_rounds"])
def test_general_claims_are_proved(name):
    assert identities.run(name).verdict == "proved"


def test_an_unknown_name_lists_the_choices():
    with pytest.raises(ValueError, match="Choose from: diffusion_sign"):
        identities.run("grover.sign")
    with pytest.raises(ValueError, match="Unknown topic 'os'"):
        identities.run("os.system")
