"""The bootstrap against plain arithmetic on the same draws, and correlated rates."""

import numpy as np
import pytest
from scipy.linalg import sqrtm
from scipy.special import expit, logit

from core.basics.errors import InputError
from core.data.tables.checks import check_sheet
from core.project import matrix_edits
from core.project.blocks import writing
from core.project.contents import DataSet
from tests.core.analyses.matrix.models import figure, model, said
from tests.support.helpers import codes, read, run

ENDS = [0.025, 0.975]


def bootstrap(data, replicates=400, **options):
    return run("matrix.bootstrap", data, replicates=replicates, **options)


@pytest.mark.parametrize("correlation", [0, 0.62, -0.4, 1])
def test_every_interval_of_a_two_stage_model(correlation):
    """λ² = aλ + f·s, so with d = 2λ − a the sensitivities are s/d, f/d and λ/d."""
    stated = f"a: {correlation}" if correlation else ""
    rates = {
        "f": "4,positive,0.9",
        "s": f"0.15,probability,0.04,{stated}",
        "a": "0.45,probability,0.1",
    }
    result = bootstrap(model([[0, "f"], ["s", "a"]], **rates), replicates=7000, seed=3)
    luck = np.random.default_rng(3).standard_normal((7000, 3))
    luck[:, 1:] = luck[:, 1:] @ sqrtm([[1 + 1e-15, correlation], [correlation, 1 + 1e-15]])
    f = np.append(4, 4 * np.exp(luck[:, 0] * 0.9 / 4))
    s = np.append(0.15, expit(logit(0.15) + luck[:, 1] * 0.04 / (0.15 * 0.85)))
    a = np.append(0.45, expit(logit(0.45) + luck[:, 2] * 0.1 / (0.45 * 0.55)))
    growth = (a + np.sqrt(a**2 + 4 * f * s)) / 2

    def interval(values):
        return pytest.approx([values[0], *np.quantile(values[1:], ENDS)], rel=1e-6)

    values, d = result.values, 2 * growth - a
    assert [values["lambda"], values["lambda_lower"], values["lambda_upper"]] == interval(growth)
    assert values["probability_of_growth"] == pytest.approx(np.mean(growth[1:] > 1))
    assert values["replicates"] == 7000
    assert {row[0]: list(row[1:]) for row in result.table("rates").rows} == {
        "f": interval(s / d),
        "s": interval(f / d),
        "a": interval(growth / d),
    }
    assert [list(row[1:]) for row in result.table("loops").rows] == [
        interval(1 - a / d),
        interval(a / d),
    ]
    _, estimate, ends, steady = figure(result, "lambda").series
    assert [*estimate.x, *ends.x] == interval(growth)
    assert steady.x.tolist() == [1]
    lower, upper = np.quantile(growth[1:], ENDS)
    assert result.summary.startswith(
        f"λ is 1.03, with a 95% interval of {lower:.2f} to {upper:.2f}."
    )
    how = f"correlated for s with a ({correlation})" if correlation else "drawn independently"
    assert how in result.methods
    assert not result.notes


def test_rates_that_are_one_estimate_move_as_one():
    data = model([["x/y"]], x="2,positive,0.5", y="2,positive,0.5,x: 1")
    values = bootstrap(data).values
    assert (values["lambda_lower"], values["lambda_upper"]) == pytest.approx((1, 1))


def three(x="", y="", z=""):
    rates = {name: f"2,positive,0.2,{cell}" for name, cell in zip("xyz", (x, y, z), strict=True)}
    return model([["x*y*z"]], **rates)


def test_either_row_or_both_may_state_a_pair():
    results = [
        bootstrap(three(**cells)).values
        for cells in ({"x": "y: 0.5"}, {"y": " x = .5; y: 1;"}, {"x": "y:0.5", "y": "x: 0.505"})
    ]
    assert results[0] == results[1] == results[2] != bootstrap(three()).values


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("0.5", "is not a rate's name with a correlation"),
        ("x: high", "is not a rate's name with a correlation"),
        ("x: -1.01", "from -1 to 1"),
        ("z: 0.1; z: 0.1", "named twice"),
        ("y: 0.5", "with itself is 1"),
        ("x: 0.506", "0.506 here, but 0.5 in the row of x"),
    ],
)
def test_a_faulty_cell_stops_the_bootstrap_alone(cell, message):
    data = three(x="y: 0.5", y=cell)
    with pytest.raises(InputError, match=f'row 3, column "correlations".*{message}'):
        bootstrap(data)
    assert run("matrix.analysis", data).values["lambda"] == 8
    assert [each.rows.tolist() for each in check_sheet(read(data["rates"])).findings] == [[1]]


def test_a_name_that_is_not_there_is_ignored_with_a_note():
    result = bootstrap(three(x="gone: 0.9"))
    assert result.values == bootstrap(three()).values
    assert "no rate gone" in said(result, "correlation-ignored")


def test_a_refusal_names_only_the_rates_that_clash():
    data = three(x="y: 0.9; z: 0.9")
    data["matrix"] += "*w"
    data["rates"] += "\nw,1,positive,0.1,"
    with pytest.raises(InputError, match="among x, y and z cannot all hold"):
        bootstrap(data)


def test_a_set_that_cannot_hold_is_mended_if_it_nearly_can():
    """Three rates with one correlation r have the eigenvalue 1 + 2r, and at r = −0.5 sum to 0."""

    def alike(r):
        return bootstrap(three(x=f"y: {r}; z: {r}", y=f"z: {r}"))

    assert not alike(-0.5004).notes
    assert "among x, y and z cannot quite" in said(alike(-0.5006), "correlations-mended")
    assert "at most 0.009" in said(alike(-0.509), "correlations-mended")
    assert alike(-0.509).values["lambda_upper"] == pytest.approx(8)
    with pytest.raises(InputError, match="among x, y and z cannot all hold"):
        alike(-0.511)


@pytest.mark.parametrize(
    ("row", "block", "cells"),
    [
        (1, [["old"]], ["old: 0.5; yy: 0.1", "", "x: 0.2;old=0.3"]),
        (0, [["y"], ["x"]], ["x: 0.5; yy: 0.1", "", "y: 0.2;x=0.3"]),
        (1, [["old", "7"]], None),
        (1, [["x"]], None),
        (1, [[""]], None),
    ],
)
def test_correlations_follow_a_renamed_rate(row, block, cells):
    rates = DataSet.new(1, read(three(x="y: 0.5; yy: 0.1", z="x: 0.2;y=0.3")["rates"]))
    before = rates.sheet.column("correlations").tolist()
    edits = writing(rates, range(row, row + len(block)), 0, block)
    for edit in matrix_edits.with_renamed_rates(rates, edits):
        rates = edit.change({1: rates}).after
    assert rates.sheet.column("correlations").tolist() == (cells or before)


def test_draws_with_a_negative_cell_or_survival_above_one_are_counted():
    luck = np.random.default_rng(1).standard_normal(400)
    drawn = expit(luck * 0.4)
    result = bootstrap(model([[0, 2], ["s-0.4", 0.5]], s="0.5,probability,0.1"))
    assert result.values["replicates"] == np.sum(drawn >= 0.4)
    assert said(result, "rows-dropped").startswith(f"{np.sum(drawn < 0.4)} draws gave")
    result = bootstrap(model([[0, 2, 2], [0.1, "s", 0], [0, 0.4, 0]], s="0.5,probability,0.1"))
    share = f"{np.mean(drawn > 0.6):.1%}".replace(".0", "")
    assert f"In {share} of the draws, more than all the animals survive from b." in said(
        result, "out-of-range"
    )
    with pytest.raises(InputError, match="Most draws"):
        bootstrap(model([["0.003-(s-0.5)^2"]], s="0.5,probability,0.1"))


@pytest.mark.parametrize(
    ("rate", "vague"),
    [
        ("0.2,probability,0.239", False),
        ("0.2,probability,0.241", True),
        ("4,,5.9", False),
        ("4,,6.1", True),
    ],
)
def test_a_very_large_error_is_warned_of(rate, vague):
    assert ("vague-rate" in codes(bootstrap(model([["x"]], x=rate)))) == vague


@pytest.mark.parametrize(
    ("rate", "message"),
    [
        ("1,probability,0.1", "no room"),
        ("0,positive,0.1", "no room"),
        ("0.5,,0", "standard errors"),
    ],
)
def test_rates_that_cannot_be_drawn(rate, message):
    with pytest.raises(InputError, match=message):
        bootstrap(model([["x"]], x=rate))


def test_a_negative_rate_is_refused_with_its_cure():
    with pytest.raises(InputError, match=r"row 2.*this is -1\.2\. Make it positive"):
        bootstrap(model([["exp(x)"]], x="-1.2,,0.2"))


def test_cells_of_plain_numbers_are_named_as_held_fixed():
    result = bootstrap(model([[0, "f"], [1, 0.5]], f="2,positive,0.1"))
    assert "error, the cell b > b stayed fixed" in said(result, "rates-held-fixed")


def test_only_the_largest_loops_are_listed():
    def full(size):
        cells = (np.arange(size * size).reshape(size, size) / 999 + 0.01).tolist()
        cells[0][0] = "x"
        return model(cells, x="0.2,positive,0.01")

    result = bootstrap(full(4), replicates=10)
    assert result.table("loops").caption == "The 20 largest."
    assert len(result.table("loops").rows) == 20
    assert "loops-not-unique" in codes(result)
    assert "loops-capped" in codes(bootstrap(full(8), replicates=10))
