"""The sentences, tables and figures of many series."""

import numpy as np
import pytest
from scipy.stats import false_discovery_control

from tests.core.analyses.occupancy.plain import figure, near, note, numbers
from tests.core.analyses.occupancy.runs import counted, only, trend


@pytest.fixture(scope="module")
def many():
    return trend(
        counted(
            ("toad", "Coast", [36, 29, 24, 16, 11]),
            ("toad", "Hills", [6, 13, 17, 25, 30]),
            ("toad", "Vale", [20, 22, 19, 21, 20]),
            ("peeper", "Coast", [28, 22, 26, 20, 18]),
            ("peeper", "Hills", [20, 18, 22, 19, 21]),
            ("peeper", "Vale", [20, 0, 22, 19, 21]),
            ("newt", "Coast", [18, 21, 20, 22, 19]),
        )
    )


def test_many_series_get_a_false_discovery_rate(many):
    rows = many.table("trends").records()
    tested = [row for row in rows if row["change_p"]]
    expected = false_discovery_control([row["change_p"] for row in tested])
    assert [row["q"] for row in tested] == near(expected, 1e-12)
    assert numbers(many.values, "series", "expected_by_chance", "discoveries") == near([9, 0.6, 2])
    coast, hills, _, peeper = (f"{100 * row['change']:+.1f}" for row in rows[:4])
    assert many.summary == (
        f"Falling: toad in Coast ({coast}). Rising: toad in Hills ({hills}). Perhaps by chance: "
        f"peeper in Coast ({peeper}, on weak evidence). Changes are in percentage points of the "
        "sites a year, from "
        "2001 to 2005. No clear trend: toad in Vale, peeper in Hills and newt in Coast. Too few "
        "data: peeper in Vale, newt in Hills and newt in Vale."
    ).replace("-", "−")
    assert note(many, "many-tests") == (
        "Of 6 tests, 3 find a trend (p < 0.1). Chance alone would give up to "
        "about 0.6. Allowing for the number of tests (a false-discovery rate of 10%), 2 trends "
        "remain."
    )
    doubted = [row["species"] for row in tested if "may be chance" in row["warning"]]
    assert doubted == ["peeper"]
    assert "over the 6 series" in many.methods
    assert len(many.references) == 3
    assert rows[5]["warning"].startswith("It was not heard in 2002")
    assert rows[8]["warning"] == "It was not surveyed there."


def test_the_grid(many):
    grid, rows = figure(many, "grid"), many.table("trends").records()
    [tiles] = grid.series
    assert (grid.x_names, grid.y_names) == (("Coast", "Hills", "Vale"), ("toad", "peeper", "newt"))
    assert (tiles.x.tolist(), tiles.y.tolist()) == ([0, 1, 2] * 3, [0, 0, 0, 1, 1, 1, 2, 2, 2])
    assert tiles.texts[:4] == ("▼ Falling", "▲ Rising", "No clear trend", "▼ Falling?")
    assert tiles.z.tolist() == [1, 0, -1, -1, -1, -2, -1, -2, -2]
    p, q = numbers(rows[3], "change_p", "q")
    assert tiles.tips[3] == f"peeper, Coast: Falling (p = {p:.2g}, q = {q:.2g})"
    assert "question mark" in grid.caption


def test_a_species_regions_are_drawn_together(many):
    changes = many.table("trends").column("change")
    coast, hills, vale = figure(many, "regions", "toad").series
    assert coast.y == near(np.array([36, 29, 24, 16, 11]) / 40)
    assert hills.x.tolist() == [2001, 2002, 2003, 2004, 2005]
    assert [(line.label, line.colour) for line in (coast, hills, vale)] == [
        (f"Coast ({100 * changes[0]:+.1f}*)", 0),
        (f"Hills ({100 * changes[1]:+.1f}*)", 1),
        (f"Vale ({100 * changes[2]:+.1f})", 2),
    ]
    assert [plot.choice for plot in many.figures if plot.key == "regions"] == ["toad", "peeper"]


def test_regions_together_doubt_what_the_grid_doubts_and_name_what_is_not_drawn(many):
    peeper, toad = figure(many, "regions", "peeper"), figure(many, "regions", "toad")
    assert peeper.series[0].label.endswith("?)")
    assert peeper.caption.endswith("one that may be chance. Not drawn, for too few data: Vale.")
    assert toad.caption.endswith("a star marks a trend.")


def test_each_series_has_its_own_years():
    early = counted(("toad", "A", [30, 22, 25]), years=[2001, 2002, 2005])["surveys"]
    late = counted(("toad", "B", [30, 22, 25]), years=[2003, 2004, 2009])["surveys"]
    trends = trend({"surveys": early + late[late.index("\n") :]}).table("trends")
    assert [trends.column("first_year"), trends.column("last_year")] == [[2001, 2003], [2005, 2009]]


def test_a_trend_whose_interval_holds_0_is_called_weak():
    weak = trend(counted(("toad", "", [28, 22, 26, 20, 18])))
    assert 0.05 < only(weak)["change_p"] < 0.1
    assert weak.summary.endswith("The evidence is weak: the 95% interval includes 0.")
    assert "weak" not in trend(counted(("toad", "", [36, 29, 24, 16, 11]))).summary
    assert "weak" not in trend(counted(("toad", "", [20, 22, 19, 21, 20]))).summary


def test_many_regions_share_several_plots_and_the_sentence_names_six():
    result = trend(counted(*(("toad", f"R{n}", [36, 29, 21, 14, 6]) for n in range(7))))
    plots = [(plot.choice, len(plot.series)) for plot in result.figures if plot.key == "regions"]
    assert plots == [("toad, regions 1 to 6", 6), ("toad, regions 7 to 7", 1)]
    assert "toad in R5 (−18.8) and 1 more." in result.summary
    assert note(result, "at-bound").startswith(
        "For toad in R0, toad in R1, toad in R2, toad in R3 and 3"
    )


def test_one_falling_among_two_and_its_map():
    surveys = counted(("toad", "A", [36, 29, 24, 16, 11]), ("toad", "B", [20, 22, 19, 21, 20]))
    head, *rows = surveys["surveys"].splitlines()
    result = trend(
        {"surveys": "\n".join([f"{head},latitude,longitude", *(f"{r},1,2" for r in rows)])}
    )
    assert result.summary.startswith("Falling: toad in A (")
    assert result.summary.endswith("No clear trend: toad in B.")
    assert result.table("effort").rows[4:6] == (("A", 2005, None, 40), ("B", 2001, None, 40))
    assert figure(result, "map", "toad, A").series[0].z.sum() == near(11, 1e-3)
