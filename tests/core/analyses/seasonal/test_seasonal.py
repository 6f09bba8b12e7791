import random
from datetime import date

import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.stats import binomtest

from core.analyses.seasonal.inputs.calendar import Seasons
from core.analyses.seasonal.inputs.options import preset_rates
from core.basics.errors import InputError
from core.inference.intervals import wilson
from tests.core.analyses.seasonal.plain import plain_frogs, plain_risk, plain_weeks
from tests.support.helpers import SEASONS, TREEFROG, codes, run

RATES = {"a0": 0.5, "a1": 0.62, "k1": 2e-4, "a2": 0.985, "k2": 2e-4, "a3": 0.93, "k3": 1e-4}
FREE = {"a1": 0.6, "k1": 0, "a2": 0.99, "k2": 0, "a3": 0.9, "k3": 0}


@pytest.mark.parametrize("ages", [(5, 52), (1, 1), (60, 7)])
def test_projection_equals_the_equations_class_by_class(ages):
    result = run(
        "seasonal.project",
        parameters=RATES,
        weeks=300,
        tadpole_weeks=ages[0],
        non_breeder_weeks=ages[1],
        initial_tadpoles=500,
        initial_non_breeders=40,
        clutch=900,
        female_share=0.4,
        season_weeks=10,
    )
    shares = [0.1] * 10 + [0] * 42
    plain = plain_weeks(lambda _: RATES, 300, shares, (500, 40, 100), ages, eggs=360)
    found = np.array(result.table("trajectory").rows)[:, 1:4]
    np.testing.assert_allclose(found, list(plain), rtol=1e-11)


def test_uniform_births_are_the_papers_11_538_a_week():
    week_1 = run("seasonal.project", preset="uniform_all").table("trajectory").records()[1]
    assert week_1["tadpoles"] / 100 == pytest.approx(11.538, abs=5e-4)


def test_calling_records_of_several_years_are_averaged_as_weights():
    calling = "date,index\n2005-04-01,3\n2006-04-02,1\n2005-04-08,2\n2005-04-15,\n"
    result = run("seasonal.project", {"calling": calling}, parameters=RATES)
    assert result.table("trajectory").column("tadpoles")[1] == pytest.approx(30_000 * 8 / 13)
    assert "calling-gaps" in codes(result)


def test_weeks_do_not_drift_against_the_calendar():
    april, october = Seasons(4, 1), Seasons(10, 1)
    assert april.week_of(date(2004, 6, 24), 2004) == 12
    assert april.week_of(date(2034, 4, 1), 2004) == 30 * 52
    assert october.week_of(date(2005, 1, 7), 2004) == 14


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        ({"preset": "uniform_all"}, "dies-out"),
        ({"preset": "uniform_trimmed"}, "yearly-cycle"),
        ({"parameters": FREE}, "keeps-growing"),
    ],
)
def test_verdicts_agree_with_a_long_plain_run(options, verdict):
    rates = {"a0": 0.5, **(options.get("parameters") or preset_rates(options["preset"]))}
    frogs = plain_frogs(rates, 52 * 150)
    seen = "dies-out" if frogs[-1] < 1 else "keeps-growing" if frogs[-1] > 1e9 else "yearly-cycle"
    assert run("seasonal.project", **options).values["verdict"] == verdict == seen
    assert verdict != "yearly-cycle" or frogs[-1] == pytest.approx(frogs[-53], rel=0.01)


def test_survey_weeks_follow_from_one_week_of_calling():
    """Eggs of week 3 are tadpoles in weeks 4 to 8, and frogs in week 9."""
    values = run("seasonal.project", {"calling": "week,index\n3,2"}, parameters=RATES).values
    assert (values["breeder_survey_week"], values["metamorph_survey_week"]) == (8, 10)


def test_boundless_growth_gives_blanks_and_a_note():
    rates = {**FREE, "a1": 1, "a2": 1}
    for name in ("seasonal.project", "seasonal.sensitivity"):
        result = run(name, parameters=rates, non_breeder_weeks=1, weeks=4000)
        assert result.tables[-1].rows[-1][-1] is None
        assert "out-of-range" in codes(result)


def test_sensitivity_equals_central_differences():
    table = run("seasonal.sensitivity", parameters=RATES, weeks=160).table("sensitivity")
    for name in ("a0", "a1", "a2", "a3"):
        up, down = (plain_frogs({**RATES, name: RATES[name] + h}, 160) for h in (1e-6, -1e-6))
        np.testing.assert_allclose(
            table.column(name), np.subtract(up, down) / 2e-6, rtol=1e-5, atol=1e-5
        )


def test_risk_agrees_with_plain_paths():
    plain = plain_risk(RATES, "a3", 0.3, 400, 5, random.Random(1))
    table = run(
        "seasonal.extinction", parameters=RATES, vary=["a3"], amounts=[0.3], paths=20_000, years=5
    ).table("risk")
    assert 0.05 < plain < 0.95
    assert binomtest(round(plain * 400), 400, table.column("probability")[0]).pvalue > 0.01


def test_risk_in_closed_form_without_births():
    """100 breeders fall below 2 within a year when 100·a3^52 < 2, and a3 is uniform to 1."""
    options = {"parameters": {**FREE, "a3": 0.95}, "clutch": 0, "years": 1, "paths": 50_000}
    row = (
        run("seasonal.extinction", vary=["a3"], amounts=[0.1], **options).table("risk").records()[0]
    )
    assert row["lower"] < (0.02 ** (1 / 52) - 0.855) / (1 - 0.855) < row["upper"]


def test_a_risk_depends_on_its_seed_and_not_on_its_neighbours():
    def risk(**options):
        rows = (
            run("seasonal.extinction", parameters=RATES, paths=700, **options)
            .table("risk")
            .records()
        )
        return next(r["probability"] for r in rows if (r["parameter"], r["amount"]) == ("a3", 0.2))

    assert risk() == risk(vary=["a3"], amounts=[0.2]) != risk(seed=2)


@pytest.mark.parametrize("lost", [0, 3, 250, 500])
def test_wilson_matches_scipy(lost):
    assert wilson(lost, 500) == pytest.approx(
        tuple(binomtest(lost, 500).proportion_ci(method="wilson"))
    )


def test_the_fit_recovers_noiseless_truth():
    frogs = plain_frogs(RATES, 200)
    text = "week,estimate\n" + "\n".join(f"{week},{frogs[week]!r}" for week in range(2, 200, 3))
    found = run("seasonal.fit", {"estimates": text}).table("parameters").records()
    assert {row["name"]: row["estimate"] for row in found} | {"a0": 0.5} == pytest.approx(
        RATES, rel=1e-4
    )


def test_estimates_and_standard_errors_match_scipy():
    weeks, sizes = np.loadtxt(SEASONS, delimiter=",", skiprows=1).T
    names, fixed = ("a1", "a2", "k2", "a3"), {"k1": 2e-4, "k3": 1e-4}

    def errors(values):
        rates = {"a0": 0.5, **fixed, **dict(zip(names, values, strict=True))}
        return np.log1p(
            np.take(plain_frogs(rates, 190, start=(0, 0, 60)), weeks.astype(int))
        ) - np.log1p(sizes)

    peer = least_squares(
        errors, [0.6, 0.97, 3e-4, 0.92], jac="3-point", x_scale=[1, 1, 1e-3, 1], xtol=1e-12
    )
    se = np.sqrt(np.diag(np.linalg.inv(peer.jac.T @ peer.jac)) * 2 * peer.cost / (weeks.size - 4))
    result = run("seasonal.fit", {"estimates": SEASONS}, initial_breeders=60, fixed=fixed)
    rows = [row for row in result.table("parameters").records() if not row["fixed"]]
    np.testing.assert_allclose([row["estimate"] for row in rows], peer.x, rtol=1e-4)
    np.testing.assert_allclose([row["se"] for row in rows], se, rtol=2e-3)
    assert not codes(result) & {"at-bound", "not-identifiable"}


def test_one_season_is_said_not_to_determine_the_model():
    result = run("seasonal.fit", {"captures": TREEFROG}, exclude=["2004-08-26"])
    assert result.values["n"] == 15
    assert {"at-bound", "not-identifiable"} <= codes(result)
    assert "cannot determine a1, k1, a2, k2, a3 or k3" in result.summary


def test_a_parameter_without_effect_has_no_standard_error():
    """Before the first metamorphs, only the breeders' rates act."""
    text = "week,estimate\n1,91\n2,80\n3,74\n4,65\n5,59"
    fixed = {"k1": 0, "a2": 0.9, "k2": 0, "k3": 0}
    rows = run("seasonal.fit", {"estimates": text}, fixed=fixed).table("parameters").records()
    assert (rows[0]["se"], rows[0]["warning"][:14]) == (None, "Not determined")
    assert (rows[4]["estimate"], rows[4]["warning"]) == (pytest.approx(0.9, abs=0.002), None)


@pytest.mark.parametrize(
    ("data", "options", "wanted"),
    [
        ({"estimates": "week,estimate\n1,5\n2,6"}, {}, "2 estimates cannot determine 6"),
        ({"estimates": SEASONS}, {"exclude": ["2004-08-26"]}, "no estimate then"),
        ({"estimates": SEASONS}, {"season_start": "02-30"}, "season_start.*month and a day"),
        ({"estimates": SEASONS}, {"fixed": {"a4": 1}}, 'no option "fixed.a4"'),
        ({"estimates": SEASONS}, {"starts": True}, "true or false"),
        ({"estimates": SEASONS, "captures": TREEFROG}, {}, "not both"),
        ({"estimates": SEASONS, "calling": "week,index\n0,0"}, {}, "index above 0"),
        ({"estimates": SEASONS, "calling": "week,index\n0,4"}, {}, 'row 2, column "index"'),
        ({"captures": "occasion,caught,new\n1,9,9\n2,9,4"}, {}, "add the dates"),
        ({}, {}, 'needs "captures" or "estimates"'),
    ],
)
def test_a_fit_that_cannot_be_made_says_why(data, options, wanted):
    with pytest.raises(InputError, match=wanted):
        run("seasonal.fit", data, **options)
