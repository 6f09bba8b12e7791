"""Words for probabilities and their intervals."""

import pytest

from core.analyses.shared.probability_words import estimate_words, probability_words


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.372, "0.37"),
        (0.989, "0.99"),
        (0.9912, "0.9912"),
        (0.999896, "0.99990"),
        (0.00314, "0.0031"),
        (0.0000234, "0.000023"),
        (0.00000234, "2.3e-06"),
        (1, "1.00"),
        (0, "0.00"),
    ],
)
def test_a_probability_never_rounds_to_a_bound(value, text):
    assert probability_words(value) == text


NONE = float("nan")


def test_an_interval_has_the_decimals_that_tell_its_ends_apart():
    assert estimate_words(0.9761, 0.9722, 0.9798) == "0.976 (95% interval 0.972 to 0.980)"
    assert estimate_words(0.9761, 0.9622, 0.9798) == "0.98 (95% interval 0.96 to 0.98)"
    assert (
        estimate_words(0, 0, 0.004, on_bound=True) == "0.00 (on a bound; 95% interval 0 to 0.0040)"
    )
    assert estimate_words(1, NONE, NONE, on_bound=True) == "1.00 (on a bound)"
