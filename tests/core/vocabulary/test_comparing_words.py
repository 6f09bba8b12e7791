"""The sentence of a split result says of two seasons only what their intervals support."""

import pytest

from core.vocabulary.comparing import Comparison, Headline
from core.vocabulary.comparing_words import comparing_sentence
from core.vocabulary.results import Column, Part, Result

BRACKETS = " Brackets hold 95% intervals."


def frogs(value, lower, upper, counted="Rana aurora", **more):
    return Headline(value=value, lower=lower, upper=upper, counted=counted, **more)


def sentence(column, headlines, title="Size", decimals=0, **more):
    parts = [
        Part(labels={column: label}, result=Result(""), places=(place,), records=place)
        for place, label in enumerate(headlines)
    ]
    comparison = Comparison(
        title=title,
        measure=Column("estimate", title, decimals),
        headlines=[[headline] for headline in headlines.values()],
        **more,
    )
    return comparing_sentence([Column(column, column)], parts, comparison).removesuffix(BRACKETS)


@pytest.mark.parametrize(
    ("earlier", "said"),
    [
        (frogs(148, 130, 175), "about the same as in 2022"),
        (frogs(120, 105, 135), "more than the 120 in 2022 (105 to 135)"),
        (frogs(120, 105, 137), "not clearly different from the 120 in 2022 (105 to 137)"),
        (frogs(130, 110, 165), "not clearly different from the 130 in 2022 (110 to 165)"),
        (frogs(200, 178, 260), "fewer than the 200 in 2022 (178 to 260)"),
        (frogs(150, 70, 400), "not clearly different from the 150 in 2022 (70 to 400)"),
        (frogs(50, 45, 60, warning="Few"), "against 50 in 2022 (45 to 60, doubtful)"),
        (
            frogs(50, 45, 60, counted="Rana aurora in North", covers=("North",)),
            "against 50 Rana aurora in North in 2022 (45 to 60)",
        ),
    ],
)
def test_the_latest_season_is_set_beside_the_first(earlier, said):
    """Intervals that overlap show no change, and a rise from 130 may be of 54, or over 40%."""
    seasons = {"2022": earlier, "2023": frogs(9, 8, 10), "2024": frogs(152, 136, 177)}
    assert sentence("season", seasons) == f"152 Rana aurora in 2024 (136 to 177), {said}."


def test_other_measures_are_higher_or_lower_in_their_unit():
    years = {
        "2023": Headline(value=0.7, lower=0.6, upper=0.8, unit="over a year"),
        "2024": Headline(value=0.4, lower=0.3, upper=0.5, unit="over a year"),
    }
    assert sentence("year", years, "Survival", 1, is_share=True) == (
        "Survival over a year was 0.4 in 2024 (0.3 to 0.5), lower than the 0.7 in 2023 "
        "(0.6 to 0.8)."
    )


def test_of_many_groups_the_largest_are_told():
    ponds = {pond: frogs(5, 4, 9, counted=f"frogs in {pond}") for pond in "ABCDE"}
    assert sentence("pond", ponds) == (
        "5 frogs in E (4 to 9); 5 frogs in D (4 to 9); and 5 frogs in C (4 to 9). The table has 2 "
        "more."
    )
