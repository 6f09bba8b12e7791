import json
import math

import numpy as np
import pytest
from scipy.special import expit, logit
from scipy.stats import binom, norm

from core.analyses.matrix.estimators import loops
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.basics.errors import InputError
from core.data.cells import arithmetic
from resources import EXAMPLES
from tests.support.helpers import ROOT, SHARED, codes, needs_shared, read, run

BULLFROG = {"matrix": EXAMPLES / "bullfrog_formulas.csv", "rates": EXAMPLES / "bullfrog_rates.csv"}


def square(cells):
    names = [f"s{n}" for n in range(len(cells))]
    rows = (",".join([name, *map(str, row)]) for name, row in zip(names, cells, strict=True))
    return "\n".join([",".join(["stage", *names]), *rows])


def analyse(cells, **data):
    return run("matrix.analysis", {"matrix": square(cells), **data})


def test_the_printed_bullfrog_matrix_gives_table_4():
    """Govindarajulu et al. (2005), Table 4 and the text."""
    result = run("matrix.analysis", {"matrix": ROOT / "tests/fixtures/bullfrog_printed_matrix.csv"})
    assert round(result.values["lambda"], 2) == 0.86
    elasticities = result.table("transitions").column("elasticity")
    assert elasticities == pytest.approx(
        [0.213, 0.021, 0.192, 0.021, 0.213, 0.213, 0.126], abs=1e-3
    )
    assert result.table("loops").column("elasticity") == pytest.approx(
        [0.77, 0.13, 0.10], abs=0.007
    )
    assert result.table("stages").column("stable")[:2] == pytest.approx([0.9158, 0.0754], abs=3e-4)


def test_rate_sensitivities_equal_differences_of_lambda():
    rows = run("matrix.analysis", BULLFROG).table("rates").records()
    changes = [
        {"name": f"{r['name']} {h}", "multiply": {r["name"]: 1 + h}}
        for r in rows
        for h in (1e-6, -1e-6)
    ]
    growth = np.reshape(
        run("matrix.scenarios", BULLFROG, scenarios=changes).table("scenarios").column("lambda"),
        (-1, 2),
    )
    slopes = (growth[:, 0] - growth[:, 1]) / 2e-6 / [row["value"] for row in rows]
    assert [row["sensitivity"] for row in rows] == pytest.approx(slopes, rel=1e-6)


def test_hours_of_control_are_near_the_papers():
    data = {**BULLFROG, "methods": EXAMPLES / "bullfrog_control_methods.csv"}
    assert run("matrix.control", data).table("methods").column("hours") == pytest.approx(
        [1, 3.5, 8, 23, 160], rel=0.05
    )


@needs_shared
def test_every_record_of_the_corpus():
    folder = SHARED / "data" / "matrices"
    records = [
        r
        for name in ("comadre_corpus", "amphibians")
        for r in json.loads((folder / f"{name}.json").read_text("utf-8"))
    ]
    assert len(records) == 220
    for record in records:
        result = analyse(
            record["A"], **({"fertility": square(record["F"])} if "F" in record else {})
        )
        assert result.values["lambda"] == pytest.approx(record["lambda"], rel=1e-9, abs=1e-12), (
            record["id"]
        )
        assert ("reducible" in codes(result)) == record["reducible"], record["id"]
        assert result.values["period"] == record["period"], record["id"]
        for row in result.table("transitions").records():
            wanted = (
                record["elasticity"]
                and record["elasticity"][int(row["to"][1:])][int(row["from"][1:])]
            )
            assert row["elasticity"] == pytest.approx(wanted, abs=1e-8), record["id"]
        assert all(
            row["least"] <= row["elasticity"] <= row["most"]
            for row in result.table("loops").records()
        )


@pytest.mark.parametrize("seed", range(60))
def test_loops_share_out_the_elasticities_in_any_order(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(1, 8)
    matrix = (rng.random((size, size)) < 0.4) * np.exp(rng.normal(0, 2.5, (size, size)))
    matrix[0, 0] += 0.1

    def shares(order):
        spectrum = Spectrum(matrix[np.ix_(order, order)])
        found = loops.find_loops(spectrum)
        named = (frozenset((order[a], order[b]) for a, b in loops.arcs(loop)) for loop in found)
        return dict(zip(named, loops.share_out(spectrum, found), strict=True))

    found, rebuilt = shares(np.arange(size)), np.zeros_like(matrix)
    for arcs, share in found.items():
        rebuilt[tuple(zip(*arcs, strict=True))] += share / len(arcs)
    assert min(found.values()) >= 0
    assert sum(found.values()) == pytest.approx(1)
    np.testing.assert_allclose(rebuilt, Spectrum(matrix).elasticity, atol=1e-9)
    assert shares(rng.permutation(size)) == pytest.approx(found, abs=1e-9)


def test_the_range_of_a_loop_in_closed_form():
    """Three stages, all joined alike: the two triangles trade against the three pairs."""
    result = analyse([[0, 1, 1], [1, 0, 1], [1, 1, 0]])
    ranges = {row["path"]: (row["least"], row["most"]) for row in result.table("loops").records()}
    assert ranges["s0 > s1 > s2"] == pytest.approx((0, 1 / 2))
    assert ranges["s0 > s1"] == pytest.approx((0, 1 / 3))
    assert "loops-not-unique" in codes(result)


def test_too_many_loops_leave_the_rest():
    result = analyse(np.full((12, 12), 0.05).tolist())
    assert result.values["lambda"] == pytest.approx(0.6)
    assert "loops-capped" in codes(result)


@pytest.mark.parametrize(
    ("cells", "values", "stable", "code"),
    [
        (
            [[0, 0], [0.5, 0]],
            {"lambda": 0, "r0": 0, "generation_time": None},
            [None, None],
            "zero-growth",
        ),
        (
            [[0.5, 0], [0, 0.5]],
            {"lambda": 0.5, "damping_ratio": 1},
            [None, None],
            "repeated-eigenvalue",
        ),
        ([[0.5, 0], [0.3, 0.5]], {"lambda": 0.5}, [0, 1], "repeated-eigenvalue"),
        (
            [[0, 8], [0.5, 0]],
            {"lambda": 2, "r0": 4, "generation_time": 2, "period": 2},
            [0.8, 0.2],
            "periodic",
        ),
        (
            [[0, 2], [0.5, 0]],
            {"lambda": 1, "r0": 1, "generation_time": 2},
            [2 / 3, 1 / 3],
            "periodic",
        ),
        ([[0, 4], [0.5, 1]], {"lambda": 2, "r0": None}, [2 / 3, 1 / 3], "no-deaths"),
        (
            [[1, 1], [0.5, 0.5]],
            {"lambda": 1.5, "damping_ratio": None},
            [2 / 3, 1 / 3],
            "no-damping",
        ),
    ],
)
def test_awkward_matrices_give_what_exists(cells, values, stable, code):
    result = analyse(cells)
    assert {name: result.values[name] for name in values} == pytest.approx(values)
    assert result.table("stages").column("stable") == pytest.approx(stable)
    assert code in codes(result)


@pytest.mark.parametrize(
    "cell",
    [
        "",
        "NA",
        "?",
        "-1",
        "1/0",
        "inf",
        "9^9^9^9",
        "s-1",
        "nosuch",
        "2s",
        "s[0]",
        "__import__('os')",
        "s if s else s",
        "exp",
        "s(2)",
        "()",
        "(" * 240 + "1" + ")" * 240,
        "-" * 400 + "1",
        "1+" * 300 + "1",
    ],
)
def test_a_bad_cell_is_refused_by_place(cell):
    with pytest.raises(InputError, match=r't.csv, row 3, column "s0"'):
        analyse([[0, 2], [cell, 0.5]], rates="name,value\ns,0.5")


def test_formulas_follow_school_arithmetic():
    formula = arithmetic.parse("-x^2 + 2^-1 × sqrt(lambda) / exp(log(s.a))")
    rates = {"x": 3, "lambda": 16, "s.a": 4}
    assert formula.value(rates) == pytest.approx(-8.5)
    assert formula.slopes(rates) == pytest.approx({"x": -6, "lambda": 1 / 64, "s.a": -1 / 8})


@pytest.mark.parametrize(
    "text",
    [
        "Frogs\n\n;young;old\nyoung;0;2,5\nold;0,5*s;0,8\n",
        '"young","old"\n"young",0,2.5\n"old",0.5*s,0.8',
        "Stage\tyoung\told\nOLD \t=0.5*s\t0.8\nYoung\t0\t2.5",
    ],
)
def test_matrices_as_spreadsheets_and_r_write_them(text):
    assert read(text).layout == "matrix"
    result = run("matrix.analysis", {"matrix": text, "rates": "name,value\ns,0.48"})
    assert result.values["lambda"] == pytest.approx(0.4 + math.sqrt(0.76))


@pytest.mark.parametrize(
    ("data", "wanted"),
    [
        ({"matrix": "stage,a,b\na,0,1"}, 'column "b".*one row'),
        ({"matrix": "stage,a,b\na,0,1\nc,1,0"}, "not among the headings"),
        (
            {"matrix": square([[1]]), "fertility": square([[2]])},
            "more than the matrix's whole cell",
        ),
        (
            {"matrix": square([["s"]]), "rates": "name,value,kind\ns,1.2,probability"},
            'row 2, column "value"',
        ),
        ({"matrix": square([["s"]]), "rates": "name,value\ns,1\ns,2"}, "listed twice"),
    ],
)
def test_bad_tables(data, wanted):
    with pytest.raises(InputError, match=wanted):
        run("matrix.analysis", data)


def test_the_bootstrap_of_one_rate_has_a_closed_form():
    data = {"matrix": square([["2*s"]]), "rates": "name,value,se,kind\ns,0.4,0.1,probability"}
    values = run("matrix.bootstrap", data, replicates=100_000).values
    spread = 0.1 / 0.24
    assert values["lambda_upper"] == pytest.approx(2 * expit(logit(0.4) + 1.96 * spread), abs=0.006)
    assert values["probability_of_growth"] == pytest.approx(
        norm.cdf(logit(0.4) / spread), abs=0.004
    )


def test_the_bullfrogs_loop_intervals_are_near_the_papers():
    """It prints 0.62 to 0.85 for the fast track, with two errors that it does not give."""
    result = run("matrix.bootstrap", BULLFROG)
    fast = result.table("loops").records()[0]
    assert (fast["lower"], fast["upper"]) == pytest.approx((0.62, 0.85), abs=0.03)
    assert "rates-held-fixed" in codes(result)


def test_break_even_in_closed_form():
    """λ = 1 where f·s = 1 − a."""
    rates = "name,value,kind\nf,2,positive\ns,0.1,probability\na,0.5,probability\nb,0.5,probability"
    result = run("matrix.scenarios", {"matrix": square([[0, "f*b*2"], ["s", "a"]]), "rates": rates})
    assert result.table("break_even").column("needed") == pytest.approx([5, 0.25, 0.8, None])


def test_scenarios_can_change_the_cells_of_a_plain_matrix():
    data = {"matrix": square([[0, 8], [0.5, 0]])}
    changes = [{"scenario": "cull", "rate": "s0 > s1", "amount": 0.25}]
    assert run("matrix.scenarios", data, changes=changes).table("scenarios").column(
        "lambda"
    ) == pytest.approx([1])
    with pytest.raises(InputError, match="at most 1"):
        run("matrix.scenarios", data, scenarios=[{"name": "x", "set": {"s0 > s1": 1.5}}])


def test_varying_years_in_closed_form():
    """From 100, three steps of × 0.5 or × 1.2 end below 20 only if all three are bad."""
    data = {"matrices#1": square([[0.5]]), "matrices#2": square([[1.2]])}
    result = run("matrix.stochastic", data, threshold=20, years=3, paths=400_000, weights=[1, 3])
    assert result.values["log_growth"] == pytest.approx(
        0.25 * math.log(0.5) + 0.75 * math.log(1.2), abs=1e-3
    )
    assert result.table("extinction").column("probability") == pytest.approx(
        [0, 0, binom.pmf(3, 3, 0.25)], abs=2e-3
    )
