"""What the figures of survival draw, and what their captions say."""

import numpy as np
import pytest

from tests.core.analyses.survival.plain import (
    as_table,
    fit,
    rows,
)
from tests.core.analyses.survival.studies import DATA, EFFORT, NEWT_HISTORIES, NEWTS, full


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


def test_a_figure_by_occasion_names_the_mean_that_it_is_drawn_at():
    size = 20 + NEWTS % 7
    survival, capture, *_ = fit(as_table(NEWT_HISTORIES, size=size), ("size", "1")).figures
    assert survival.caption.endswith(f" Estimates are at the mean size ({size.mean():.3g}).")
    assert "mean" not in capture.caption
