"""Body lengths by occasion: their table, their figure, and the fall that metamorphs bring."""

import numpy as np
import pytest

from tests.core.analyses.abundance.studies import same
from tests.core.analyses.captures.logs import summary


def lengths(*nights):
    lines = (
        f"2025-05-0{night + 1},F{night}-{animal},{length}"
        for night, measured in enumerate(nights)
        for animal, length in enumerate(measured)
    )
    return summary("date,tag,length_mm\n" + "\n".join(lines))


def test_lengths_are_described_and_drawn_by_occasion():
    answer = lengths([30, 31, 38, ""], [20], [""])
    first, second, third = (row[2:] for row in answer.table("lengths").rows)
    same(first, [3, 30, 38, 33, 31, 19**0.5])
    assert (second, third) == ((1, 20, 20, 20, 20, None), (0, *[None] * 5))
    assert answer.table("lengths").column("occasion") == [1, 2, 3]
    band, dots, medians = answer.figures[0].series
    same([band.lower, band.upper, medians.y], [[30, 20, None], [38, 20, None], [31, 20, None]])
    same([dots.x - band.x[0], dots.y], [[0, 0, 0, 1], [30, 31, 38, 20]])


@pytest.mark.parametrize(
    ("later", "said"), [([30] * 5, True), ([30.1] * 5, False), ([20] * 4, False)]
)
def test_a_fall_of_a_sixth_among_five_animals_is_called_metamorphs(later, said):
    answer = lengths([37] * 5, [36] * 5, later)
    assert ("fell from 36 to 30 mm on 2025-05-03" in answer.summary) == said
    assert ("fell" in answer.summary) == said


@pytest.mark.parametrize(("animals", "dots"), [(3000, 3000), (3001, 1501)])
def test_a_long_log_draws_a_share_of_its_lengths(animals, dots):
    assert lengths(np.full(animals, 30)).figures[0].series[1].x.size == dots
