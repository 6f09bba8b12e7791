"""One occasion's estimate and intervals, against Pham et al. (2007) and exact enumeration."""

from fractions import Fraction
from itertools import product
from math import comb

import pytest
from scipy.stats import hypergeom

from core.analyses.abundance.estimators.hypergeometric import Sample
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.studies import result, totals
from tests.support.helpers import TREEFROG

# Pham et al. (2007), Table 2: week, lower, estimate, upper. Weeks 4, 10, 17 and 18 are apart below.
PHAM = [
    (2, 57, 143, 519), (3, 143, 415, 1520), (5, 128, 177, 285), (6, 119, 150, 228),
    (7, 106, 125, 218), (8, 116, 133, 179), (9, 120, 151, 269), (11, 331, 1429, 8249),
    (12, 231, 487, 1395), (14, 222, 523, 1873), (15, 156, 228, 605), (16, 199, 416, 1469),
]  # fmt: skip


def chance(size, marked, caught, recaptures):
    return Fraction(
        comb(marked, recaptures) * comb(size - marked, caught - recaptures), comb(size, caught)
    )


def test_2004_matches_pham_table_2():
    """The paper prints each bound as the first size outside the interval, or next to it."""
    rows = {row["occasion"]: row for row in studies.rows("cohort", TREEFROG)}
    for week, lower, estimate, upper in PHAM:
        assert rows[week]["estimate"] == estimate
        assert abs(rows[week]["lower"] - lower) <= 1
        assert abs(rows[week]["upper"] - upper) <= 2


def test_the_papers_slips_are_slips():
    assert chance(139, 56, 25, 10) == chance(140, 56, 25, 10)
    assert chance(124, 109, 8, 7) > chance(123, 109, 8, 7)
    assert Sample(marked=143 + 9, caught=9, recaptured=4).estimate == 341
    assert Sample(marked=148 + 9, caught=10, recaptured=3).estimate == 523
    sizes = result("cohort", TREEFROG).table("estimates").column("estimate")
    assert [sizes[week - 1] for week in (4, 10, 17, 18)] == [139, 124, 321, 493]


@pytest.mark.parametrize(("marked", "caught"), list(product([1, 2, 5, 12], [1, 3, 8])))
def test_estimate_and_intervals_equal_enumeration(marked, caught):
    for recaptures in range(min(marked, caught) + 1):
        sample = Sample(marked=marked, caught=caught, recaptured=recaptures)
        sizes = range(sample.seen, 41 * marked * caught + 50)
        normal, exact = [], []
        for size in sizes:
            share = Fraction(marked, size)
            variance = caught * share * (1 - share) * Fraction(size - caught, max(size - 1, 1))
            if (recaptures - caught * share) ** 2 <= 4 * variance:
                normal.append(size)
            ways = [comb(marked, x) * comb(size - marked, caught - x) for x in range(caught + 1)]
            if 40 * min(sum(ways[: recaptures + 1]), sum(ways[recaptures:])) > comb(size, caught):
                exact.append(size)
        assert sample.normal_interval() == (normal[0], normal[-1] if recaptures else None)
        assert sample.exact_interval() == (exact[0], exact[-1] if recaptures else None)
        if recaptures:
            assert sample.estimate == max(
                sizes, key=lambda n: chance(n, marked, caught, recaptures)
            )


def test_a_million_marks_give_the_large_sample_interval():
    lower, upper = Sample(marked=10**6, caught=10**6, recaptured=10**4).exact_interval()
    assert (upper - lower) / 2 == pytest.approx(1.96 * 10**8 * 0.99 / 100, rel=0.01)


def test_the_exact_interval_of_a_large_catch_has_scipys_tails():
    row = studies.rows("cohort", totals([9000, 7000], [0, 2500]), interval="exact")[1]
    assert hypergeom.sf(2499, row["upper"], 9000, 7000) > 0.025
    assert hypergeom.sf(2499, row["upper"] + 1, 9000, 7000) < 0.025
    assert hypergeom.cdf(2500, row["lower"], 9000, 7000) > 0.025
    assert hypergeom.cdf(2500, row["lower"] - 1, 9000, 7000) < 0.025
