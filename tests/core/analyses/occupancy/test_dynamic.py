"""Several seasons, against a sum over every history of occupancy. All data are simulated."""

import numpy as np
import pytest
from scipy.special import expit, logit

from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import (
    Fitted,
    Surveys,
    figure,
    halves,
    near,
    note,
    numbers,
    surveyed_sites,
)
from tests.support.helpers import codes, run


def dynamic(surveys, **model):
    return run("occupancy.dynamic", surveys.data(), models=[model])


@pytest.fixture(scope="module")
def study():
    surveys = Surveys(1, years=[0, 1, 3], sites=90)
    data = surveys.data(latitude=40 + surveys.site / 100, longitude=surveys.site)
    return surveys, surveys.fit(), run("occupancy.dynamic", data, models=[{"p": "x"}])


def test_each_rate_and_its_interval(study):
    surveys, fit, result = study
    expected = [fit.probability(lambda b, k=k: expit(b[k])) for k in range(3)]
    expected.append(fit.probability(lambda b: surveys.p(b).mean()))
    rows = result.table("estimates").records()
    assert np.array([numbers(row) for row in rows]) == near(np.array(expected))
    assert rows[0]["meaning"] == "Occupancy (first year)"
    assert "one year to the next" in result.table("estimates").caption
    assert numbers(result.values, "sites", "mean_detection") == near([90, expected[3][0]])
    assert result.table("coefficients").column("se") == near(np.diag(fit.covariance) ** 0.5, 1e-4)


def test_the_trajectory_its_intervals_and_its_sentence(study):
    surveys, fit, result = study
    x, one = np.column_stack([np.ones(surveys.x.size), surveys.x]), np.ones((1, 1))
    inside = Fitted(
        lambda b: surveys.cost(b) + halves(x, b[3:]) + sum(halves(one, b[[k]]) for k in range(3)),
        fit.point,
    )
    lower, upper = surveyed_sites(inside, surveys.smoothed, surveys.heard)
    smoothed = surveys.smoothed(fit.point).mean(axis=1)
    psi, gamma, epsilon = expit(fit.point[:3])
    steady = gamma / (gamma + epsilon)
    projected = steady + (psi - steady) * (1 - gamma - epsilon) ** np.arange(4)
    surveyed = [np.unique(surveys.site[surveys.year == year]).size for year in range(4)]
    naive = [surveys.heard[t].sum() / n if n else None for t, n in enumerate(surveyed)]
    table, years = result.table("trajectory"), [2011, 2012, 2013, 2014]
    assert [table.column(key) for key in ("year", "surveyed", "naive")] == [years, surveyed, naive]
    shown = [table.column(key) for key in ("smoothed", "lower", "upper", "projected")]
    assert np.array(shown) == near(np.array([smoothed, lower, upper, projected]))
    assert (lower >= surveys.heard.mean(axis=1)).all()

    plot = figure(result, "trajectory")
    line, points, dashed, heard = plot.series
    drawn = [line.y, points.y, points.lower, points.upper, dashed.y]
    assert np.array(drawn) == near(np.array([smoothed, smoothed, lower, upper, projected]))
    np.testing.assert_equal(heard.y, np.array(naive, dtype=float))
    assert all(each.x.tolist() == years for each in plot.series)
    assert plot.caption.startswith("Whiskers are 95% intervals for these sites. From ")
    assert figure(result, "map").series[0].z == near(surveys.smoothed(fit.point)[3])
    assert figure(result, "map").caption.endswith("occupied in 2014.")

    first, last = (
        f"{smoothed[t]:.0%} (95% interval {100 * lower[t]:.0f} to {upper[t]:.0%})" for t in (0, 3)
    )
    assert result.summary == (
        f"Occupancy of these 90 sites went from {first} in 2011 to {last} in 2014."
    )
    assert "in 3 years from 2011 to 2014" in result.methods
    assert note(result, "years-unsurveyed").startswith(
        "No site was surveyed in 2013. Occupancy then"
    )


@pytest.mark.parametrize(
    ("years", "model", "k"),
    [
        ([0, 1, 2, 3], {"gamma": "year", "epsilon": "year"}, 8),
        ([0, 1, 3, 4], {"gamma": "year", "epsilon": "year"}, 8),
        ([0, 3, 4], {"gamma": "year", "epsilon": "year", "p": "year"}, 8),
        ([0, 1, 4], {"gamma": "year"}, 6),
        ([0, 1, 3, 4], {"gamma": "Year", "epsilon": "Year"}, 6),
    ],
)
def test_k_counts_one_gain_and_one_loss_across_a_gap(years, model, k):
    """With constant ε, the γ of a gap of three steps show in both the gain and the loss."""
    assert dynamic(Surveys(2, years, sites=120), **model).table("models").column("k") == [k]


def test_yearly_rates_say_nothing_of_an_unsurveyed_year():
    result = dynamic(Surveys(2, [0, 1, 3, 4], sites=200), gamma="year", epsilon="year")
    for key in ("smoothed", "lower", "upper", "projected"):
        assert [value is None for value in result.table("trajectory").column(key)] == [
            0,
            0,
            1,
            0,
            0,
        ]
    rows = [row for row in result.table("estimates").records() if row["parameter"] == "epsilon"]
    assert [(row["year"], row["estimate"] is None) for row in rows] == [
        (2011, False),
        (2012, True),
        (2013, True),
        (2014, False),
    ]
    assert "cannot be estimated" in note(result, "years-unsurveyed")
    assert "colonisation and local extinction" in note(result, "not-identifiable")


@pytest.mark.parametrize("seed", [1, 2, 3, 6])
def test_surveys_in_alternate_years_do_not_make_sites_flicker(seed):
    """γ + ε above 1 fits these exactly as well as its mirror image below 1."""
    surveys = Surveys(seed, [0, 2, 4], sites=50, rates=(0.8, 0.4, 0.2), p=0.6)
    result, fit = dynamic(surveys), Fitted(lambda b: surveys.cost([*b, 0]), [1, -1, -2, 0])
    rates = result.table("estimates").column("estimate")
    assert surveys.cost([*logit(rates), 0]) == near(fit.least, 1e-3)
    assert rates[1] + rates[2] < 1.001


def test_yearly_surveys_can_show_that_sites_flicker():
    surveys = Surveys(1, [0, 1, 2], rates=(0.5, 0.7, 0.8), p=1 - 1e-9, missed=0)
    before, after = surveys.heard[:-1], surveys.heard[1:]
    rates = dynamic(surveys).table("estimates").column("estimate")
    assert rates[1:3] == near([after[~before].mean(), 1 - after[before].mean()], 1e-4)


def test_with_nothing_missed_the_sentence_has_no_interval():
    surveys = Surveys(1, [0, 1, 2], p=1 - 1e-9, missed=0)
    result, heard = dynamic(surveys), surveys.heard.mean(axis=1)
    assert result.summary.endswith(f"from {heard[0]:.0%} in 2011 to {heard[2]:.0%} in 2013.")
    assert "years-unsurveyed" not in codes(result)


def test_a_trend_in_detection_is_drawn_against_real_years():
    result = dynamic(Surveys(1, [0, 1, 3], sites=90), p="Year + x")
    assert figure(result, "detection Year").series[1].x[[0, -1]].tolist() == [2011, 2014]
    assert figure(result, "detection x").caption.startswith("By x, with year at 2012.")


def test_site_and_year_covariates_of_the_rates():
    """With nothing missed, each rate is a plain share."""
    surveys = Surveys(4, [0, 1, 2], sites=80, p=1 - 1e-9, missed=0)
    wet = np.arange(80) < 30
    data = surveys.data(kind=np.where(wet, "wet", "dry")[surveys.site], rain=surveys.year**2 + 3)
    result = run("occupancy.dynamic", data, models=[{"gamma": "rain", "epsilon": "kind"}])
    before, after = surveys.heard[:-1], surveys.heard[1:]
    gains = [after[t][~before[t]].mean() for t in (0, 1)]
    losses = [1 - after[before & among].mean() for among in (~wet, wet)]
    table = result.table("estimates")
    assert table.column("estimate")[1:5] == near([*gains, *losses], 1e-4)
    assert table.column("group")[1:5] == ["rain 3", "rain 4", "kind dry", "kind wet"]


def test_what_cannot_be_fitted():
    with pytest.raises(InputError, match="only one year"):
        dynamic(Surveys(1, [0]))
    with pytest.raises(InputError, match="changes from visit to visit"):
        dynamic(Surveys(1, [0, 1]), gamma="x")
    surveys = Surveys(1, [0, 2, 3])
    with pytest.raises(InputError, match="no value for site s000 in 2012"):
        run("occupancy.dynamic", surveys.data(rain=surveys.year), models=[{"gamma": "rain"}])


@pytest.mark.parametrize(
    ("first", "last", "few"),
    [(10, 10, None), (9, 20, "9 in 2001."), (9, 1, "9 in 2001 and 1 in 2003.")],
)
def test_an_end_year_with_under_half_the_sites_is_pointed_out(first, last, few):
    rows = [
        f"{site},{year},{int((site + year) % 3 > 0 and (site + visit) % 4 > 0)}"
        for year, sites in ((2001, first), (2002, 20), (2003, last))
        for site in range(sites)
        for visit in range(2)
    ]
    result = run("occupancy.dynamic", {"surveys": "\n".join(["site,year,detected", *rows])})
    assert ("few-sites-surveyed" in codes(result)) == bool(few)
    assert "calling index" not in result.methods
    if few:
        assert f"20 sites, those surveyed were only {few}" in note(result, "few-sites-surveyed")
