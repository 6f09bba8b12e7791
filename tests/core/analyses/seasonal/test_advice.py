"""Which data the seasonal analyses are offered for, and with which options."""

from datetime import date, timedelta

import numpy as np
import pytest

from core.analyses.seasonal import advice
from core.analyses.seasonal.inputs.calendar import start_before
from core.project.memory.contents import Contents, DataSet
from core.project.results.asking import Subject, methods_for
from core.vocabulary.questions import Suit
from tests.core.analyses.seasonal.studies import RATES, by_week, rows_by, sizes_at
from tests.support.helpers import SHARED, TREEFROG, codes, needs_shared, read, run

QUESTIONS = ("rise and fall", "profiles", "risk", "outlook", "sensitivity")
LAYOUTS = ["log", "cohorts", "histories", "estimates"]


def methods(given, question):
    contents = Contents({1: DataSet.new(1, read(given, LAYOUTS), None)}, {})
    return methods_for(contents, question, Subject(1))


def log_on(days, ponds=("North",)):
    """200 frogs in each pond, of which a third are caught. The ponds take turns over the days."""
    rng = np.random.default_rng(1)
    rows = [
        f"{day},{ponds[at % len(ponds)]},{ponds[at % len(ponds)]}{frog}"
        for at, day in enumerate(days)
        for frog in np.flatnonzero(rng.random(200) < 0.3)
    ]
    return "\n".join(["date,pond,tag", *rows])


def every(days, first, count):
    return [first + timedelta(days=days * at) for at in range(count)]


SPRINGS = [day for year in range(2018, 2024) for day in every(3, date(year, 4, 10), 5)]
SPRING_AND_AUTUMN = [*every(7, date(2020, 4, 10), 5), *every(7, date(2020, 9, 10), 5)]


@pytest.mark.parametrize(
    ("given", "why"),
    [
        ("ch\n1101100101\n0110110110\n1011011011", "have no dates"),
        (log_on(SPRINGS), "The fullest season here has 3."),
        (log_on(SPRING_AND_AUTUMN), "The fullest season here has 5."),
        ("date,tag\n2020-05-01,a", "no recaptures"),
    ],
    ids=["undated", "springs", "spring and autumn", "one row"],
)
def test_data_that_do_not_follow_a_season_suit_nothing_and_say_what_they_lack(given, why):
    for question in QUESTIONS:
        for method in methods(given, question):
            assert (method.advice.suit, why in method.advice.why) == (Suit.CANNOT, True)


def test_several_seasons_open_on_a_fit_that_finds_the_truth_whatever_the_start():
    """With the usual 100 breeders in place of the true 900, survival would be far out."""
    weeks = [week for week in range(2, 135, 3) if week % 52 < 32]
    data = by_week(weeks, sizes_at(weeks, 0.05, start=(0, 0, 900)))
    [fit] = methods(data["estimates"], "rise and fall")
    assert fit.advice.suit == Suit.WELL
    crowding = {name: RATES[name] for name in ("k1", "k2", "k3")}
    rates = rows_by(run("seasonal.fit", data, **fit.request.options, fixed=crowding, starts=8))
    for name, truth in (("a3", RATES["a3"]), ("a2", RATES["a2"]), ("initial_breeders", 900)):
        assert rates[name]["estimate"] == pytest.approx(truth, abs=3 * rates[name]["se"])
    assert rates["a3"]["se"] < 0.005
    best, *others = methods(data["estimates"], "risk")
    assert (best.analysis.name, best.first) == ("seasonal.uncertainty", fit)
    assert [method.advice.suit for method in others] == [Suit.FAIRLY, Suit.FAIRLY]


def test_one_season_opens_on_the_risk_with_its_uncertainty_and_with_one_warning():
    best, *others = methods(TREEFROG, "risk")
    assert (best.analysis.name, best.advice.suit) == ("seasonal.uncertainty", Suit.FAIRLY)
    assert {method.advice.suit for method in others} == {Suit.POORLY}
    options = best.first.request.options
    assert (options["sizes"], options["weighted"]) == ("open_cohort", True)
    fit = run("seasonal.fit", {"captures": TREEFROG}, **options, starts=8)
    grave = [note.code for note in fit.notes if note.level == "warning" and not note.lesser]
    assert grave == ["not-identifiable"]


def test_nights_become_weeks_ponds_searched_apart_stay_apart_and_the_season_fits_the_dates():
    log = log_on(every(4, date(2020, 10, 5), 34), ponds=("North", "South"))
    [fit] = methods(log, "rise and fall")
    options = fit.request.options
    assert (options["occasions"], options["split_by"]) == ("week", ["pond"])
    assert options["season_start"] == "10-01"
    result = run("seasonal.fit", {"captures": log}, **options, fixed=RATES, starts=2)
    assert not codes(result) & {"partly-surveyed", "before-season"}


def test_the_season_starts_after_the_longest_break_though_the_study_began_within_one():
    days = [date(2020, 1, 5), date(2020, 2, 5), date(2020, 11, 20), date(2020, 12, 5)]
    assert start_before(days) == "11-01"


def test_a_few_estimates_wait_for_rates_from_other_studies():
    [fit] = methods("week,estimate\n2,90\n6,70\n10,150", "rise and fall")
    assert (fit.advice.suit, fit.advice.waits) == (Suit.POORLY, True)


def test_without_data_a_simulation_waits_and_has_no_rates():
    for question in ("risk", "outlook", "sensitivity"):
        best = methods_for(Contents({}, {}), question, Subject())[0]
        assert best.suits and best.advice.waits and not best.request.options


@needs_shared
@pytest.mark.parametrize(
    ("file", "suit"),
    [
        ("captures/dipper.inp", Suit.CANNOT),
        ("simulated/field_book.csv", Suit.CANNOT),
        ("field/BorealToad_Dispersal.csv", Suit.CANNOT),
        ("simulated/pond_years.csv", Suit.POORLY),
        ("simulated/tagged_frogs.csv", Suit.FAIRLY),
    ],
)
def test_public_data_are_judged_by_how_they_cover_a_season(file, suit):
    assert advice.for_a_fit({"captures": read(SHARED / "data" / file, LAYOUTS)}).suit == suit
