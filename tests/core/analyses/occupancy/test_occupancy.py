import itertools
import math
from datetime import date

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit
from scipy.stats import linregress

from core.analyses.occupancy.estimators.slope import generalised_slope
from core.analyses.occupancy.inputs import sunset
from core.basics.errors import InputError
from tests.support.helpers import cells, codes, read, run
from tests.support.simulated import sheet_of, survey_sheet


def estimates(result):
    return {row["parameter"]: row for row in result.table("estimates").records()}


def test_two_visits_in_closed_form():
    """With 30 sites heard twice and 20 once, p = 60/80, and ψ = 50 / (100 × (1 − (1 − p)²))."""
    rows = ["1,1"] * 30 + ["1,0", "0,2"] * 10 + ["0,0"] * 50
    result = run("occupancy.single", {"surveys": "y.1,y.2\n" + "\n".join(rows)})
    assert estimates(result)["p"]["estimate"] == pytest.approx(0.75, abs=1e-5)
    assert result.values["occupancy"] == pytest.approx(0.5 / (1 - 0.25**2), abs=1e-5)
    assert result.table("detection").column("visits") == [3]


def test_the_chain_equals_a_sum_over_every_history():
    sheet = survey_sheet(np.random.default_rng(1), sites=40, years=4, visits=2, slope=1)
    keep = (sheet.columns["year"] != "2003") & (np.random.default_rng(2).random(len(sheet)) < 0.9)
    sheet = sheet.with_columns({name: column[keep] for name, column in sheet.columns.items()})
    site, year, heard, x = (
        sheet.columns[name].astype(float) for name in ("site", "year", "index", "x")
    )
    paths = np.array(list(itertools.product((0, 1), repeat=4)))

    def joint(b):
        psi, gamma, epsilon = expit(b[:3])
        moves = np.array([[1 - gamma, gamma], [epsilon, 1 - epsilon]])
        prior = np.where(paths[:, 0], psi, 1 - psi) * moves[paths[:, :-1], paths[:, 1:]].prod(
            axis=1
        )
        p = paths[:, year.astype(int) - 2001] * expit(b[3] + b[4] * x)
        each = np.where(heard, p, 1 - p)
        return np.array([prior * each[:, site == s].prod(axis=1) for s in range(40)])

    peer = minimize(lambda b: -2 * np.log(joint(b).sum(axis=1)).sum(), np.zeros(5))
    result = run("occupancy.dynamic", {"surveys": sheet}, models=[{"p": "x"}])
    assert result.table("models").column("neg2_log_likelihood") == pytest.approx(
        [peer.fun], abs=1e-5
    )
    given = joint(peer.x) / joint(peer.x).sum(axis=1, keepdims=True)
    assert result.table("trajectory").column("smoothed") == pytest.approx(
        (given @ paths).mean(axis=0), abs=1e-4
    )
    assert result.table("trajectory").column("naive")[2] is None


def test_known_parameters_are_recovered():
    truth = {"psi": 0.6, "gamma": 0.15, "epsilon": 0.25, "p": 0.45}
    sheet = survey_sheet(np.random.default_rng(3), sites=1500, slope=0.8, **truth)
    result = run("occupancy.dynamic", {"surveys": sheet}, models=[{"p": "x"}, {"p": "1"}])
    assert result.values["best"].endswith("p(x)")
    for row in result.table("estimates").records()[:4]:
        assert abs(row["estimate"] - truth[row["parameter"]]) < 3 * row["se"] < 0.06


def test_classes_of_abundance_are_recovered():
    rng, shares = np.random.default_rng(4), [0.3, 0.2, 0.3, 0.2]
    heard = np.array([[1, 0, 0, 0], [0.4, 0.6, 0, 0], [0.2, 0.3, 0.5, 0], [0.05, 0.1, 0.15, 0.7]])
    classes = np.repeat(rng.choice(4, 4000, p=shares), 4)
    index = (rng.random(classes.size)[:, None] > heard.cumsum(axis=1)[classes]).sum(axis=1)
    result = run(
        "occupancy.index",
        {"surveys": sheet_of("surveys", site=np.arange(classes.size) // 4, index=index)},
    )
    assert result.table("models").column("k") == [9]
    for key, truth in (("classes", shares), ("detection", np.diag(heard)[1:])):
        for row, value in zip(result.table(key).records(), truth, strict=True):
            assert abs(row["estimate"] - value) < 3 * row["se"] < 0.06


def test_order_and_numbering_of_visits_change_nothing():
    rng = np.random.default_rng(5)
    sheet = survey_sheet(rng, sites=60, slope=0.7)
    order = rng.permutation(len(sheet))
    shuffled = {name: column[order] for name, column in sheet.columns.items()}
    shuffled["visit"] = np.array([str(9 - int(visit)) for visit in shuffled["visit"]], dtype=object)
    one, other = (
        run("occupancy.trend", {"surveys": s}, detection=["x"], replicates=100)
        for s in (sheet, sheet.with_columns(shuffled))
    )
    assert one.tables == other.tables


def test_with_independent_years_the_slope_is_ordinary_regression():
    y = np.array([0.6, 0.58, 0.5, 0.52, 0.41])
    found, peer = generalised_slope(y, 0.003 * np.eye(5)), linregress(range(5), y)
    assert (found.slope, found.se, found.p) == pytest.approx((peer.slope, peer.stderr, peer.pvalue))


def test_a_decline_is_found_and_an_unheard_species_does_not_stop_it():
    rng = np.random.default_rng(6)
    falling = survey_sheet(
        rng, sites=200, psi=0.8, gamma=0.03, epsilon=0.12, route=np.arange(200) // 10
    )
    unheard = {**falling.columns, "index": np.full(len(falling), "0", dtype=object)}
    both = {name: np.append(unheard[name], column) for name, column in falling.columns.items()}
    both["species"] = np.repeat(["absent", "falling"], len(falling)).astype(object)
    for unit in ("sites", "routes"):
        result = run(
            "occupancy.trend",
            {"surveys": falling.with_columns(both)},
            detection=[],
            resample=unit,
            replicates=300,
        )
        assert result.table("trends").column("trend") == ["Too few data", "Falling"]
        assert result.table("trends").column("slope")[1] == pytest.approx(-0.062, abs=0.02)
        assert result.values["expected_by_chance"] == 0.1


def test_the_band_of_perfect_detection_is_binomial():
    sheet = survey_sheet(np.random.default_rng(7), sites=150, p=0.999)
    result = run("occupancy.trend", {"surveys": sheet}, detection=[], replicates=3000)
    band, share = result.figures[0].series[0], np.array(result.table("trajectory").column("naive"))
    np.testing.assert_allclose(
        (band.upper - band.lower) / 2, 1.96 * np.sqrt(share * (1 - share) / 150), rtol=0.05
    )


def test_wide_tables():
    sheet = read(
        "Site,y.2019.1,y.2019.2,y.2020.1,temp.2019.1,temp.2019.2,temp.2020.1,forest\na,1,-,NA,9,,,0.5\n"
    )
    assert cells(sheet) == {
        "site": ["a"] * 3,
        "year": ["2019", "2019", "2020"],
        "visit": ["1", "2", "1"],
        "index": ["1", "", ""],
        "temp": ["9", "", ""],
        "forest": ["0.5"] * 3,
    }
    by_count = read("site,V1,V2,V3,V4\na,1,0,0,1", visits_per_year=2, first_year=2010)
    assert cells(by_count)["year"] == ["2010", "2010", "2011", "2011"]
    with pytest.raises(InputError, match='row 3, column "y2"'):
        run("occupancy.single", {"surveys": "site,y1,y2\na,1,0\nb,0,7"})


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ("a,2024,1,1\na,2024,1,0", "row 3.*also in row 2"),
        ("a,2024,1,1\nb,2024,1,0", "more than one visit"),
        ("a,2024,1,0\na,2024,2,0", "no detections"),
        ("a,2024,1,1\na,,2,0", 'row 3, column "year"'),
    ],
)
def test_data_that_cannot_support_a_model(rows, wanted):
    with pytest.raises(InputError, match=wanted):
        run("occupancy.single", {"surveys": f"site,year,visit,index\n{rows}"})


def test_visits_without_a_covariate_leave_every_model_and_are_counted():
    text = "site,visit,index,t\na,1,1,5\na,2,0,7\nb,1,1,\nc,1,0,4\nc,2,1,9\nc,3,1,"
    result = run("occupancy.single", {"surveys": text}, models=[{"p": "t"}, {"p": "1"}])
    assert result.values["sites"] == 2
    assert any("2 visits had no t" in note.text and "1 site" in note.text for note in result.notes)


def test_sunset_at_the_equator_and_under_the_midnight_sun():
    """At an equinox the sun sets at 18:03 local solar time; on 20 March the sun is 7.5 minutes
    slow.
    """
    found = sunset.sunset_of(date(2025, 3, 20), 0, 0, sunset.zone_named("utc", ""))
    assert found.hour * 60 + found.minute + found.second / 60 == pytest.approx(
        18 * 60 + 3.3 + 7.5, abs=1
    )
    assert sunset.sunset_of(date(2025, 6, 21), 78, 15, sunset.zone_named("Europe/Oslo", "")) is None


def night(day, start, end, stops=range(1, 11), quiz=1, sky=1, latitude=42.4):
    return "".join(
        f"R,{stop},{day},{start},{end},{latitude},-72.5,12,1,{sky},{quiz},{stop % 4}\n"
        for stop in stops
    )


HEAD = "route,stop,date,start_time,end_time,latitude,longitude,temperature,wind,sky,quiz,peeper\n"


def prepare(rows, **more):
    return run("occupancy.prepare", {"sheets": HEAD + rows, **more}, time_zone="America/New_York")


def test_the_protocol_gives_each_reason():
    rows = (
        night("2025-05-01", "21:00", "00:00")
        + night("2025-05-02", "18:00", "19:30")
        + night("2025-05-03", "21:00", "22:40", stops=range(1, 8))
        + night("2025-05-04", "21:00", "22:40", sky="NA")
        + night("2025-05-05", "21:00", "22:40", quiz="no")
        + night("2025-05-06", "23:30", "01:10", stops=[1, 2, 3, 4, 6, 7, 8, 9, 10])
    )
    result = prepare(rows)
    assert result.table("excluded").column("reason") == [
        "too-long",
        "too-early",
        "few-temperatures",
        "no-weather",
        "no-quiz",
    ]
    minutes = result.table("visits").column("min_after_sunset")
    assert np.diff(minutes) == pytest.approx([10, 10, 10, 20, 10, 10, 10, 10])


def test_summer_time_moves_the_clock_and_not_the_sun():
    before, after = (
        prepare(night(day, "20:00", "21:40")).table("visits").column("min_after_sunset")[0]
        for day in ("2025-03-08", "2025-03-09")
    )
    assert math.isclose(before - after, 61.2, abs_tol=0.3)


def test_a_retired_stop_and_its_replacement_are_two_sites():
    rows = night("2024-05-01", "21:00", "22:40") + night("2025-05-01", "21:00", "22:40")
    stops = "route,stop,region,retired\nR,3,North,2025-01-01\nR,3,North,"
    visits = prepare(rows, stops=stops).table("visits").records()
    assert [row["site"] for row in visits if row["stop"] == 3] == ["R_3", "R_3 (2)"]
    assert {row["region"] for row in visits} == {"North"}
    assert "stop-moved" in codes(
        prepare(rows + night("2025-06-01", "21:00", "22:40", latitude=42.5))
    )


def test_an_unknown_zone_gets_the_nearest():
    with pytest.raises(InputError, match='Did you mean "America/New_York"'):
        run(
            "occupancy.prepare",
            {"sheets": HEAD + night("2025-05-01", "21:00", "22:00")},
            time_zone="America/NewYork",
        )


def test_a_stops_number_may_be_written_several_ways():
    rows = "".join(
        f"R;{stop};2025-05-0{n + 1};21:00\n"
        for n, stop in enumerate(["1", "01", "1.0", "1,0", "１", "1a", "NA"])
    )
    assert read("route;stop;date;start_time\n" + rows, ["sheets"]).columns["stop"].tolist() == [
        *"11111",
        "1a",
        "",
    ]
