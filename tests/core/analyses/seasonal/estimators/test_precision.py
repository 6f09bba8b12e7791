"""Standard errors, and which parameters the data leave open."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import t

from core.analyses.seasonal.estimators.precision import loss_limit, precision_of
from core.analyses.seasonal.estimators.search import Search
from core.analyses.seasonal.inputs.fit_options import FitSettings
from core.analyses.seasonal.inputs.problem import problem_of
from tests.core.analyses.seasonal.plain import plain_frogs, plain_weeks
from tests.core.analyses.seasonal.studies import RATES, WEEKS, all_but, by_week, rows_by, sizes_at
from tests.support.helpers import TREEFROG, codes, read, run


def judged(free, values, losses=None, errors=0.0, fixed=(), **options):
    """The precision of a fit at given values, with other minima beside it."""
    data = {"estimates": read(by_week(WEEKS, sizes_at(WEEKS, errors))["estimates"])}
    objective = problem_of(
        data, FitSettings(fixed=all_but(*free) | dict(fixed), **options)
    ).objective
    points = objective.points(np.array(values, dtype=float))
    return precision_of(
        objective,
        Search(points=points, losses=np.array(losses), running=np.zeros(len(points), bool)),
    )


def plain_se(name, loss):
    def logs(step):
        rates = {"initial_breeders": 100, **RATES}
        rates[name] *= 1 + step
        frogs = plain_frogs(rates, 66, start=(0, 0, rates["initial_breeders"]))
        return np.log1p(frogs)[WEEKS] / (2e-6 * RATES.get(name, 100))

    return np.sqrt(loss / 9) / np.linalg.norm(logs(1e-6) - logs(-1e-6))


def widest_errors():
    """The standard error that moves weekly survival by 0.1, or with which a year's interval spans
    a half; for the start, half its value.
    """
    tadpoles, young, breeders = np.array(list(plain_weeks(lambda _: RATES, 66))).T
    frogs = np.mean(young + breeders)
    crowd, reach = tadpoles[tadpoles > 0].mean(), t.ppf(0.975, 9)

    def spanning_half(name):
        def excess(se):
            return min(RATES[name] + reach * se, 1) ** 52 - (RATES[name] - reach * se) ** 52 - 0.5

        return brentq(excess, 0, 0.1)

    return {
        "a1": 0.1,
        "k1": 0.1 * (1 + 2e-4 * crowd) / crowd,
        "a2": spanning_half("a2"),
        "a3": spanning_half("a3"),
        "k2": 0.1 * (1 + 2e-4 * frogs) / frogs,
        "k3": 0.1 * (1 + 1e-4 * frogs) / frogs,
        "initial_breeders": 50,
    }


@pytest.mark.parametrize(("name", "widest"), widest_errors().items())
def test_a_parameter_is_undetermined_just_past_its_widest_standard_error(name, widest):
    for share, undetermined in ((0.995, False), (1.005, True)):
        loss = (share * widest / plain_se(name, 1)) ** 2
        precision = judged([name], [[RATES.get(name, 100)]], [loss], fit_start=name not in RATES)
        assert precision.se[name] == pytest.approx(share * widest, rel=1e-5)
        assert (name in precision.undetermined) == undetermined


@pytest.mark.parametrize(("yearly", "undetermined"), [(0.49, True), (0.51, False)])
def test_crowding_is_judged_by_what_it_does_to_a_year(yearly, undetermined):
    """With a2 = 1, everyone survives at k2 = 0, and a rival k2 leaves `yearly` of them."""
    rates = {**RATES, "a2": 1, "k2": 0}
    rival = (yearly ** (-1 / 52) - 1) / np.mean(plain_frogs(rates, 66))
    precision = judged(["k2"], [[rival], [0]], [1.1e-6, 1e-6], fixed={"a2": 1})
    assert (precision.lower["k2"], precision.upper["k2"]) == pytest.approx((0, rival))
    assert ("k2" in precision.undetermined) == undetermined


def test_one_season_can_pin_a_weekly_rate_and_leave_the_year_open():
    weeks = list(range(4, 27, 2))
    data = by_week(weeks, sizes_at(weeks, 0.3))
    result = run("seasonal.fit", data, fixed=all_but("a2"), starts=3)
    year = rows_by(result, "survival")["a2"]
    assert rows_by(result)["a2"]["se"] < 0.02
    assert (year["lower"] < 0.3, year["upper"]) == (True, 1)
    assert result.summary.startswith("The data determine none of the fitted rates.")
    assert result.values["undetermined"] == "a2"


def test_a_rate_without_a_standard_error_may_be_anything():
    weeks = [1, 2, 3, 4]
    result = run("seasonal.fit", by_week(weeks, sizes_at(weeks, 0.1)), fixed=all_but("a1"))
    tadpoles = rows_by(result, "survival")["a1"]
    assert (tadpoles["lower"], tadpoles["upper"]) == (0, 1)


def test_a_distant_minimum_that_fits_as_well_leaves_a_parameter_undetermined():
    limit = 0.01 * (1 + t.ppf(0.975, 9) ** 2 / 9)
    assert loss_limit(0.01, 9) == pytest.approx(limit)
    frogs = np.mean(plain_frogs(RATES, 66))
    near, far = ((1 / (1 / (1 + 1e-4 * frogs) - gap) - 1) / frogs for gap in (0.39, 0.41))
    for name, rival, loss, undetermined in (
        ("a1", 0.21, 0.999 * limit, True),
        ("a1", 0.23, 0.999 * limit, False),
        ("a1", 0.21, 1.001 * limit, False),
        ("k3", far, 0.011, True),
        ("k3", near, 0.011, False),
        ("initial_breeders", 305, 0.011, True),
        ("initial_breeders", 295, 0.011, False),
    ):
        values = [[rival], [RATES.get(name, 100)]]
        precision = judged([name], values, [loss, 0.01], fit_start=name not in RATES)
        assert (name in precision.undetermined) == undetermined


def test_a_parameter_without_effect_has_no_standard_error():
    """Before the first metamorphs, only the breeders' rates act."""
    text = "week,estimate\n1,91\n2,80\n3,74\n4,65\n5,59"
    fixed = {"k1": 0, "a2": 0.9, "k2": 0, "k3": 0}
    rows = rows_by(run("seasonal.fit", {"estimates": text}, fixed=fixed))
    assert (rows["a1"]["se"], rows["a1"]["warning"][:14]) == (None, "Not determined")
    assert (rows["a3"]["estimate"], rows["a3"]["warning"]) == (pytest.approx(0.9, abs=0.002), None)


def test_one_season_is_said_not_to_determine_the_model():
    result = run("seasonal.fit", {"captures": TREEFROG}, exclude=["2004-08-26"])
    assert result.values["n"] == 15
    assert {"at-bound", "not-identifiable"} <= codes(result)
    assert result.values["undetermined"] == "a1, k1, a2, k2, a3, k3"
