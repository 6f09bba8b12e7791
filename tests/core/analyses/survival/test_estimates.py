"""Every estimate, error, interval and plotted point, against a plain fit with SciPy."""

from collections import Counter
from functools import cache

import numpy as np
import pytest
from scipy.special import expit, logit

from core.basics.errors import InputError
from tests.core.analyses.survival.plain import (
    PlainFit,
    Z,
    as_log,
    as_table,
    counted,
    fit,
    note,
    numbers,
    rows,
    simulated,
)
from tests.support.helpers import codes

GAPS = np.array([1, 2, 0.5, 1.5])
ANIMALS = np.arange(260)
FIRST, MALE = ANIMALS % 4, ANIMALS % 3 == 0
SIZE, FREQ = 30 + ANIMALS * 7 % 41, np.where(ANIMALS % 5 == 0, 3, 1)
NEW = FIRST[:, None] == np.arange(4)
EFFORT = np.array([4, 1, 5, 2, 7])
HISTORIES = simulated(
    5,
    FIRST,
    expit(1.4 + (SIZE[:, None] - 50) / 20 - 0.7 * NEW) ** GAPS,
    expit(0.3 * EFFORT[1:] - 1 - 0.6 * MALE[:, None]),
)
SEX = np.where(MALE, "m", "f")
DATA = {
    "histories": as_table(HISTORIES, freq=FREQ, sex=SEX, size=SIZE),
    "covariates": "occasion,effort\n" + "\n".join(f"{n},{e}" for n, e in enumerate(EFFORT, 1)),
}
MEAN_SIZE = np.average(SIZE, weights=FREQ)


def on_phi(b, size, new):
    return b[0] + b[1] * (size - 50) / 10 + b[2] * new


def on_p(b, male, effort):
    return b[3] + b[4] * male + b[5] * effort / 3


@cache
def full():
    def rates(b):
        survival = expit(on_phi(b, SIZE[:, None], NEW)) ** GAPS
        return survival, expit(on_p(b, MALE[:, None], EFFORT[1:]))

    options = {"intervals": GAPS.tolist(), "interval_years": 0.5, "c_hat": 1.7}
    result = fit(DATA, ("size + tsm", "sex + effort"), **options)
    return PlainFit(HISTORIES, rates, np.zeros(6), FREQ), result


def close(wanted):
    return pytest.approx(wanted, abs=2e-5)


def test_each_row_of_the_estimates():
    peer, result = full()
    first, later = (peer.wald(lambda b, n=new: on_phi(b, MEAN_SIZE, n), 1.7) for new in (1, 0))
    for sex in "fm":
        for at in range(4):
            where = {"sex": sex, "parameter": "phi", "occasion": at + 1}
            age = {"tsm": "later" if at else "first"}
            assert numbers(result, "estimates", **where, **age) == close(later if at else first)
            assert numbers(result, "first_interval", **where) == close(first)
            capture = peer.wald(lambda b, s=sex, t=at: on_p(b, s == "m", EFFORT[t + 1]), 1.7)
            where = {"sex": sex, "parameter": "p", "occasion": at + 2, "tsm": None}
            assert numbers(result, "estimates", **where) == close(capture)
    assert len(result.table("estimates").rows) == 16
    for row, (value, se, lower, upper) in zip(rows(result, "yearly"), (first, later), strict=True):
        assert [row[key] for key in ("estimate", "se", "lower", "upper")] == close(
            [value**2, 2 * value * se, lower**2, upper**2]
        )
    assert result.summary == (
        f"At the mean size ({MEAN_SIZE:.3g}), survival over a year is {first[0] ** 2:.2f} (95% "
        f"interval {first[2] ** 2:.2f} to {first[3] ** 2:.2f}) in the first interval after marking "
        f"and {later[0] ** 2:.2f} (95% interval {later[2] ** 2:.2f} to {later[3] ** 2:.2f}) in "
        "later intervals. Intervals allow for ĉ = 1.7. Animals are pooled over sex."
    )


def test_the_ranking_and_the_coefficients():
    peer, result = full()
    releases = sum(n * history[:-1].count("1") for history, n in zip(HISTORIES, FREQ, strict=True))
    penalty = 12 + 84 / (releases - 7)
    cells = Counter()
    for history, sex, n in zip(HISTORIES, SEX, FREQ, strict=True):
        cells[sex, history.index("1"), history] += n
    cohorts = Counter()
    for (sex, first, _), n in cells.items():
        cohorts[sex, first] += n
    saturated = -2 * sum(n * np.log(n / cohorts[key[:2]]) for key, n in cells.items())
    (model,) = rows(result, "models")
    assert [model[key] for key in ("k", "aicc", "qaicc", "deviance")] == close(
        [6, 2 * peer.least + penalty, 2 * peer.least / 1.7 + penalty, 2 * peer.least - saturated]
    )
    assert (result.values["animals"], result.values["effective_sample_size"]) == (364, releases)
    assert "from 364 animals and 5 occasions. Survival over" in result.methods
    for parameter, term, coefficient in (
        ("phi", "intercept", lambda b: on_phi(b, 0, 1)),
        ("phi", "size", lambda b: b[1] / 10),
        ("phi", "tsm later", lambda b: -b[2]),
        ("p", "intercept", lambda b: on_p(b, 1, 0)),
        ("p", "sex f", lambda b: -b[4]),
        ("p", "effort", lambda b: b[5] / 3),
    ):
        value, se = coefficient(peer.b), peer.se(coefficient) * 1.7**0.5
        assert numbers(result, "coefficients", parameter=parameter, term=term) == pytest.approx(
            [value, se, value - Z * se, value + Z * se], abs=1e-4
        )


def test_a_covariates_curve_and_band():
    peer, result = full()
    size, effort = (figure for figure in result.figures if figure.key == "covariate")
    assert size.caption.endswith(", for the newly marked, with its 95% interval.")
    assert effort.caption.endswith(", for sex f, with its 95% interval.")
    for figure, ends, predictor in (
        (size, (30, 70), lambda b, x: on_phi(b, x, 1)),
        (effort, (1, 7), lambda b, x: on_p(b, 0, x)),
    ):
        band, line = figure.series
        assert (band.x[0], band.x[-1]) == (line.x[0], line.x[-1]) == ends
        for at in (0, 17, -1):
            value, _, *interval = peer.wald(lambda b, x=line.x[at], f=predictor: f(b, x), 1.7)
            assert [line.y[at], band.lower[at], band.upper[at]] == close([value, *interval])


def test_the_figures_by_occasion_draw_the_table():
    result = full()[1]
    survival, capture = result.figures[:2]
    assert survival.y_range == capture.y_range == (-0.03, 1.03)
    assert [marks.kind for marks in survival.series] == ["line", "points"]
    assert survival.series[1].x.tolist() == [1, 2, 3, 4]
    assert survival.series[1].y.tolist() == [
        row["estimate"] for row in rows(result, "estimates", parameter="phi", sex="f")
    ]
    for sex, line, points, shift in (("m", 0, 1, -0.04), ("f", 2, 3, 0.04)):
        table, marks = rows(result, "estimates", parameter="p", sex=sex), capture.series[points]
        assert (marks.label, marks.x) == (sex, pytest.approx(np.arange(2, 6) + shift))
        assert capture.series[line].y.tolist() == marks.y.tolist()
        for drawn, key in ((marks.y, "estimate"), (marks.lower, "lower"), (marks.upper, "upper")):
            assert drawn.tolist() == [row[key] for row in table]


def test_a_trend_goes_by_the_dates():
    dates = ["2020-05-01", "2020-05-11", "2020-05-31", "2020-06-10", "2020-06-15"]
    gaps, since = np.array([1, 2, 1, 0.5]), np.array([0, 1, 3, 4, 4.5])

    def rates(b):
        return expit(b[0] + b[1] * since[:-1]) ** gaps, expit(b[2] + b[3] * (since[1:] - 1))

    peer = PlainFit(HISTORIES, rates, np.zeros(4))
    result = fit(as_log(HISTORIES, dates), ("Time", "Time"))
    assert result.table("coefficients").column("estimate") == pytest.approx(peer.b, abs=1e-4)
    assert result.table("estimates").column("date") == dates[:-1] + dates[1:]
    assert (result.figures[0].series[0].x - 18383).tolist() == [0, 10, 30, 40]
    assert (result.figures[1].series[0].x - 18383).tolist() == [10, 30, 40, 45]


@pytest.mark.parametrize("length", [1, 2.5])
def test_the_last_product_is_a_binomial_share(length):
    """Of the 50 animals released on occasion 2, 20 are seen on occasion 3."""
    table = (
        "ch,freq,sex\n111,20,f\n110,30,f\n101,10,f\n100,40,f\n111,9,m\n110,3,m\n101,4,m\n100,9,m"
    )
    result = fit(table, ("sex * time", "sex * time"), intervals=[3, length], c_hat=1.3)
    for sex, seen, released in (("f", 20, 50), ("m", 9, 12)):
        share = seen / released
        error = (1.3 / (released * share * (1 - share))) ** 0.5
        assert numbers(result, "products", group=sex) == close(
            [share, error * share * (1 - share), *expit(logit(share) + np.array([-Z, Z]) * error)]
        )


def test_a_last_product_of_1_has_a_profile_interval():
    """All 10 were seen again; at the interval's end, 2 × 10 × −log(product) is 1.96²."""
    result = fit(counted({"111": 10, "101": 5, "100": 30}), ("time", "time"))
    lower = pytest.approx(np.exp(-(Z**2) / 20), abs=1e-4)
    assert numbers(result, "products") == [1, None, lower, 1]


def averaged_parts(result, **where):
    weights = dict(zip(*map(result.table("models").column, ("name", "weight")), strict=True))
    parts = [numbers(result, "estimates", model=model, **where) for model in weights]
    return np.array(list(weights.values())), np.array(parts, dtype=float).T


def test_an_average_and_its_interval():
    result = fit(DATA, ("1", "1"), ("sex", "1"), ("tsm", "1"), c_hat=4, interval_years=0.25)
    where = {"parameter": "phi", "sex": "m", "occasion": 3}
    weights, (values, errors, _, _) = averaged_parts(result, **where)
    assert weights.min() > 0.05
    mean = weights @ values
    se = (weights @ (errors**2 + (values - mean) ** 2)) ** 0.5
    lower, upper = expit(logit(mean) + np.array([-Z, Z]) * se / (mean * (1 - mean)))
    assert numbers(result, "averaged", **where) == pytest.approx([mean, se, lower, upper])
    yearly = {"model": "Model average", "conditions": "for sex m in later intervals"}
    assert numbers(result, "yearly", **yearly) == pytest.approx(
        [mean**4, 4 * mean**3 * se, lower**4, upper**4]
    )
    first = averaged_parts(result, **where | {"occasion": 1})[1][0]
    assert numbers(result, "first_interval", model="Model average", **where)[0] == pytest.approx(
        weights @ first
    )


BOUND = "ch,freq,sex\n111,9,f\n101,5,f\n110,9,f\n100,9,f\n111,3,m\n101,2,m\n110,1,m"


def test_an_average_near_a_bound_is_built_from_the_profiles():
    result = fit(BOUND, ("1", "1"), ("sex", "1"))
    where = {"parameter": "phi", "sex": "m", "occasion": 1}
    weights, (values, errors, lower, upper) = averaged_parts(result, **where)
    assert sorted(values)[1] == 1
    errors = np.where(values == 1, (1 - lower) / Z, errors)
    mean = weights @ values
    between = weights @ (values - mean) ** 2
    found = numbers(result, "averaged", **where)
    assert found[0] == pytest.approx(mean)
    assert found[2] == pytest.approx(
        mean - (weights @ (values - lower) ** 2 + Z**2 * between) ** 0.5
    )
    assert found[3] == pytest.approx(
        min(1, mean + (weights @ (upper - values) ** 2 + Z**2 * between) ** 0.5)
    )
    if weights[values == 1] < 0.5:
        assert found[1] == pytest.approx((weights @ errors**2 + between) ** 0.5)


def test_a_model_that_cannot_estimate_a_cell_is_left_out_of_its_average():
    table = counted({"111": 18, "110": 32, "101": 12, "100": 70, "011": 18, "010": 32})
    result = fit(table, ("1", "1"), ("time", "time"))
    weights, (values, *_) = averaged_parts(result, parameter="phi", occasion=2)
    assert weights[np.isnan(values)] < 0.5
    assert numbers(result, "averaged", parameter="phi", occasion=2) == pytest.approx(
        numbers(result, "estimates", model="φ(.) p(.)", parameter="phi", occasion=2)
    )
    assert "in which φ does not vary by time, and p" in note(result, "average-narrow").text
    table = counted({"111": 8, "110": 42, "101": 3, "100": 20, "011": 8, "010": 42})
    result = fit(table, ("1", "1"), ("time", "time"))
    assert result.values["best"] == "φ(time) p(time)"
    assert numbers(result, "averaged", parameter="phi", occasion=2) == [None] * 4
    assert "average-narrow" not in codes(result)


def test_an_estimate_on_a_bound_has_the_profile_interval_in_table_figure_and_sentence():
    records = [line.split(",") for line in BOUND.splitlines()[1:]]
    histories, counts, sex = (np.array(column) for column in zip(*records, strict=True))

    def rates(b):
        return expit(np.where(sex == "m", b[0], b[1]))[:, None], expit(b[2])

    peer, result = (
        PlainFit(histories, rates, [1, 1, 0], counts.astype(int)),
        fit(BOUND, ("sex", "1")),
    )
    lower = expit(peer.profile_end(0, (0, 5)))
    assert numbers(result, "estimates", sex="m") == [1, None, pytest.approx(lower, abs=2e-4), 1]
    hollow = next(marks for marks in result.figures[0].series if marks.muted)
    assert (hollow.y.tolist(), hollow.lower) == ([1, 1], pytest.approx([lower] * 2, abs=2e-4))
    female, _, low, high = numbers(result, "estimates", sex="f")
    assert female == close(expit(peer.b[1]))
    assert result.summary == (
        f"Survival over one interval is {female:.2f} (95% interval {low:.2f} to {high:.2f}) for "
        f"sex f and 1.00 (on a bound; 95% interval {lower:.2f} to 1) for sex m."
    )


def test_survival_beside_a_capture_of_1_has_the_profile_interval():
    """No animal was missed on occasion 2 and seen later, so 6 of 30 would pass for survival."""
    counts = {"1110": 1, "1100": 5, "1000": 24, "0111": 2, "0110": 5, "0101": 3}
    counts |= {"0100": 30, "0011": 6, "0010": 12}

    def rates(b):
        return expit(b[[0, 1, 2]]) ** np.array([2, 1, 1]), np.append(expit(b[3:]), 1)

    peer = PlainFit(list(counts), rates, np.zeros(5), list(counts.values()))
    result = fit(counted(counts), ("time", "time"), intervals=[2, 1, 1])
    assert numbers(result, "estimates", parameter="p", occasion=2)[0] == 1
    (row,) = rows(result, "estimates", parameter="phi", occasion=1)
    ends = [expit(peer.profile_end(0, between)) for between in ((-3, -0.3), (-0.1, 9))]
    assert [row["estimate"], row["lower"], row["upper"]] == pytest.approx(
        [0.2**0.5, *ends], abs=1e-3
    )
    assert row["warning"] == "Poorly determined"


def test_survival_keeps_its_logit_interval_where_a_capture_of_1_is_sure():
    """Nobody was missed, so survival is the binomial 70 of 140."""
    result = fit(counted({"111": 20, "110": 30, "100": 40}))
    half = Z / 35**0.5
    wanted = [0.5, (0.25 / 140) ** 0.5, expit(-half), expit(half)]
    assert numbers(result, "estimates", parameter="phi") == close(wanted)


def test_an_occasion_without_a_survey_has_a_capture_of_0():
    table = "ch,freq,sex\n1.11,8,f\n1.01,5,f\n1.10,7,f\n1.00,20,f\n1111,6,m\n1010,6,m\n1100,9,m"
    result = fit(table)
    (row,) = rows(result, "estimates", parameter="p", occasion=2, sex="f")
    assert [row[key] for key in ("estimate", "se", "lower", "upper", "warning")] == [
        0,
        *[None] * 3,
        "No survey",
    ]
    assert rows(result, "estimates", parameter="p", occasion=2, sex="m")[0]["warning"] is None
    assert np.isnan(result.figures[1].series[0].y).tolist() == [True, False, False]
    assert "at-bound" not in codes(result)


def test_the_sentence_of_many_estimates_names_its_two_ends():
    result = fit(DATA, ("sex * time", "time"), intervals=GAPS.tolist())
    known = [row for row in rows(result, "estimates", parameter="phi") if row["estimate"]]
    assert "for sex m from occasion 1 to 2" in result.summary
    assert f" {8 - len(known)} other values cannot be estimated." in result.summary
    result = fit(DATA, ("sex + effort", "1"))
    known = sorted(rows(result, "estimates", parameter="phi"), key=lambda row: row["estimate"])
    low, high = (
        f"{row['estimate']:.2f} (95% interval {row['lower']:.2f} to {row['upper']:.2f}) for sex "
        f"{row['sex']} from occasion {row['occasion']} to {row['occasion'] + 1}"
        for row in (known[0], known[-1])
    )
    assert result.summary == f"Survival over one interval ranges from {low}, to {high}."


def test_the_sentence_and_methods_name_the_ponds_and_the_pooling():
    dates = [f"{year}-05-01" for year in range(2018, 2023)]
    log = as_log(HISTORIES, dates, pond=np.where(MALE, "North", "South"))
    pooled, apart = fit(log, occasions="year"), fit(log, ("pond", "1"), occasions="year")
    assert "in North and South together, from 2018-05-01 to 2022-05-01" in pooled.summary
    assert "together" not in apart.summary
    assert "for pond North and " in apart.summary
    assert "pond where it was first caught (North or South)" in apart.methods
    assert "pooled by calendar year into 5 occasions" in apart.methods
    north = fit(log, occasions="year", pond="north")
    assert "in North" in north.summary
    assert "in North" in north.methods


def test_animals_without_a_covariate_are_counted_and_left_out():
    size = ["" if animal in (5, 6) else each for animal, each in enumerate(SIZE)]
    result = fit(as_table(HISTORIES, freq=FREQ, size=size), ("size", "1"))
    assert "rows 7 and 8" in note(result, "rows-dropped").text
    assert "leaves 4 animals out" in note(result, "rows-dropped").text
    assert result.values["animals"] == 360
    with pytest.raises(InputError, match="too little to go on"):
        fit("ch,size\n110,\n101,\n000,3", ("size", "1"))


def test_a_curve_says_where_everything_else_is_held():
    weather = "occasion,effort,sky\n" + "\n".join(
        f"{n},{e},{'dry' if n % 2 else 'wet'}" for n, e in enumerate(EFFORT, 1)
    )
    result = fit(DATA | {"covariates": weather}, ("size + Time", "effort + sky + size"))
    captions = {f.choice: f.caption for f in result.figures if f.key == "covariate"}
    survival, capture = (
        min(rows(result, "estimates", parameter=name), key=lambda row: row["se"])["occasion"]
        for name in ("phi", "p")
    )
    sky = "dry" if capture % 2 else "wet"
    assert f", for occasion {survival}, " in captions["Survival and size"]
    assert f"for sky {sky} and size = 50," in captions["Capture probability and effort"]
    assert f"for effort = {EFFORT[capture - 1]} and " in captions["Capture probability and size"]


def test_c_hat_alone_does_not_make_an_estimate_poorly_determined():
    """One of 200 was missed: the error of p's logit is 1, and with ĉ it is 3."""
    result = fit(counted({"111": 199, "101": 1, "110": 200, "100": 400}), c_hat=9)
    assert rows(result, "estimates", parameter="p")[0]["warning"] is None
