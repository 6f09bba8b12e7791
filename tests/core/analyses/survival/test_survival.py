import itertools
import math

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit, logit
from scipy.stats import chi2, chi2_contingency, fisher_exact

from core.analyses.survival import gof
from core.analyses.survival.estimators.simulate import histories
from core.analyses.survival.inputs.study import StudySettings, as_inp, study_of
from core.basics.errors import InputError
from core.inference import formulas
from core.inference.candidates import every_combination
from resources import EXAMPLES
from tests.support.helpers import SHARED, cells, codes, needs_shared, read, run
from tests.support.simulated import history_sheet

PONDS = {
    "histories": EXAMPLES / "simulated_pond_years.csv",
    "covariates": EXAMPLES / "simulated_pond_effort.csv",
}


def cjs(data, *models, **options):
    data = data if isinstance(data, dict) else {"histories": data}
    models = [{"phi": phi, "p": p} for phi, p in models or [("1", "1")]]
    return run("survival.cjs", data, models=models, **options)


def estimate(result, parameter, occasion, **where):
    wanted = {"parameter": parameter, "occasion": occasion, **where}
    return next(row for row in result.table("estimates").records() if wanted.items() <= row.items())


def chance(history, lost, phi, p):
    """One history's probability, by summing over the occasion of death."""
    first, last = history.index("1"), history.rindex("1")
    end, total = last if lost else len(history) - 1, 0
    for alive_until in range(last, end + 1):
        term = 1 if alive_until == end else 1 - phi(alive_until, first)
        for at in range(first + 1, alive_until + 1):
            term *= phi(at - 1, first) * {"1": p(at), "0": 1 - p(at), ".": 1}[history[at]]
        total += term
    return total


def test_the_fit_equals_a_plain_likelihood_with_every_complication():
    rng, gaps = np.random.default_rng(1), [1, 0.5, 2, 1, 1.5]
    mass, first = rng.normal(3000, 400, 300).round(), rng.integers(0, 5, 300)
    caught = histories(first, 6, expit(1 + (mass[:, None] - 3000) / 500), 0.6, rng)
    strings = ["".join(row) for row in np.where(caught, "1", "0")]
    strings = [
        h[:3] + "." + h[4:] if n % 4 == 0 and h[3] == "0" else h for n, h in enumerate(strings)
    ]
    freq = rng.choice([1, 2, -1], 300)

    def deviance(b):
        return -2 * sum(
            abs(n)
            * math.log(
                chance(
                    h,
                    n < 0,
                    lambda t, f, z=z: (
                        expit(b[0] + b[1] * z + b[2] * z * z + b[3] * (t > f)) ** gaps[t]
                    ),
                    lambda t: expit(b[4] + b[5] * sum(gaps[1:t])),
                )
            )
            for h, n, z in zip(strings, freq, (mass - 3000) / 400, strict=True)
        )

    peer = minimize(deviance, np.zeros(6))
    text = "ch,freq,Mass (g)\n" + "\n".join(
        f"{h},{n},{m}" for h, n, m in zip(strings, freq, mass, strict=True)
    )
    result = cjs(text, ("mass_g + I(mass_g^2) + tsm", "Time"), intervals=gaps)
    assert result.table("models").records()[0]["neg2_log_likelihood"] == pytest.approx(
        peer.fun, abs=1e-5
    )
    found = {row["term"]: row["estimate"] for row in result.table("coefficients").records()}
    assert (found["Mass_g^2"] * 400**2, found["tsm later"], found["Time"]) == pytest.approx(
        peer.x[[2, 3, 5]], abs=1e-3
    )


def test_three_occasions_in_closed_form():
    """p2 is the share seen at 2 of those seen at 3; only the last φ × p can be estimated."""
    result = cjs("ch,freq\n111,20\n110,30\n101,10\n100,40", ("time", "time"))
    assert estimate(result, "p", 2)["estimate"] == pytest.approx(2 / 3, abs=1e-5)
    assert estimate(result, "p", 2)["se"] == pytest.approx(math.sqrt(2 / 9 / 30), abs=1e-5)
    assert estimate(result, "phi", 1)["estimate"] == pytest.approx(0.75, abs=1e-5)
    assert estimate(result, "phi", 2)["estimate"] is estimate(result, "p", 3)["estimate"] is None
    assert result.table("products").column("estimate") == pytest.approx([0.4], abs=1e-5)
    model = result.table("models").records()[0]
    assert (model["k"], model["deviance"]) == (3, pytest.approx(0, abs=1e-6))
    assert model["aicc"] == pytest.approx(model["neg2_log_likelihood"] + 6 + 24 / (150 - 4))


def test_an_estimate_on_a_bound_is_flagged_and_still_counts():
    result = cjs("ch,freq\n111,20\n110,30\n100,40")
    assert (estimate(result, "p", 2)["estimate"], estimate(result, "p", 2)["se"]) == (1, None)
    assert estimate(result, "phi", 1)["se"] == pytest.approx(math.sqrt(0.25 / 140), abs=1e-4)
    assert (result.table("models").column("k"), "at-bound" in codes(result)) == ([2], True)


def test_k_of_the_papers_table_3_and_of_confounded_models():
    """Govindarajulu et al. (2005) had four years, and so three intervals, in four ponds."""
    rng = np.random.default_rng(2)
    pond = rng.integers(0, 4, 600)
    sheet = history_sheet(
        histories(rng.integers(0, 3, 600), 4, 0.6, 0.6, rng), pond=np.array(list("ABCD"))[pond]
    )
    table = "occasion,pond,effort,density,size\n" + "\n".join(
        f"{t},{name},{rng.integers(3, 9)},{rng.random():.2f},{100 + 17 * ord(name) % 50}"
        for t in range(1, 5)
        for name in "ABCD"
    )
    wanted = {
        ("pond*time", "1"): 13,
        ("pond*time", "effort"): 14,
        ("size+I(size^2)", "1"): 4,
        ("size+I(size^2)", "effort"): 5,
        ("pond", "1"): 5,
        ("pond+density", "1"): 6,
        ("pond+time", "1"): 7,
        ("pond+density", "effort"): 7,
        (
            "pond+size+I(size^2)",
            "1",
        ): 5,  # the paper counts 7, but a pond's size adds nothing to pond
        ("pond*time", "pond*time"): 20,
        ("pond+time", "time"): 9,
    }
    for model, k in wanted.items():
        assert cjs({"histories": sheet, "covariates": table}, model).table("models").column(
            "k"
        ) == [k], model


def test_intervals_for_phi_cover_the_truth():
    rng, covered = np.random.default_rng(3), 0
    for _ in range(300):
        caught = histories(rng.integers(0, 5, 200), 6, 0.7, 0.5, rng)
        row = estimate(cjs(history_sheet(caught)), "phi", 1)
        covered += row["lower"] < 0.7 < row["upper"]
    assert 0.90 <= covered / 300 <= 0.98


def test_model_averaging_and_c_hat_follow_their_formulas():
    models = ("pond", "1"), ("pond", "effort")
    plain, inflated = (
        cjs(PONDS, *models, occasions="year"),
        cjs(PONDS, *models, occasions="year", c_hat=2.25),
    )
    assert estimate(inflated, "phi", 1, model="φ(pond) p(.)")["se"] == pytest.approx(
        1.5 * estimate(plain, "phi", 1, model="φ(pond) p(.)")["se"]
    )
    top = inflated.table("models").records()[0]
    assert top["aicc"] - top["qaicc"] == pytest.approx(top["neg2_log_likelihood"] * (1 - 1 / 2.25))
    weights = np.array(plain.table("models").column("weight"))
    parts = [estimate(plain, "phi", 1, model=name) for name in plain.table("models").column("name")]
    values, errors = (np.array([part[key] for part in parts]) for key in ("estimate", "se"))
    mean = plain.table("averaged").records()[0]
    assert mean["estimate"] == pytest.approx(weights @ values)
    assert mean["se"] ** 2 == pytest.approx(
        weights @ (errors**2 + (values - weights @ values) ** 2)
    )
    assert logit(mean["lower"]) + logit(mean["upper"]) == pytest.approx(2 * logit(mean["estimate"]))


def test_a_logs_missing_year_is_a_longer_interval():
    log = "date,tag\n" + "".join(
        f"{year}-05-01,{tag}\n"
        for year, tags in ((2020, "abcdefgh"), (2021, "abcdij"), (2023, "aei"))
        for tag in tags
    )
    same = "ch,freq\n111,1\n110,3\n101,1\n100,3\n011,1\n010,1"
    by_log = estimate(cjs(log, occasions="year"), "phi", 1)["estimate"]
    assert by_log == pytest.approx(
        estimate(cjs(same, intervals=[1, 2]), "phi", 1)["estimate"], abs=1e-5
    )


def test_a_failed_model_does_not_stop_the_others():
    result = cjs(PONDS, ("1", "1"), ("I(pond^2)", "1"), occasions="year")
    assert result.table("models").column("rank") == [1, None]
    assert "no square" in result.table("models").column("warning")[1]


def test_transients_fail_test_3_sr():
    rng = np.random.default_rng(4)
    first = rng.integers(0, 6, 1500)
    phi = np.where(np.arange(7) == first[:, None] + 1, 0.4, 0.85)
    result = run("survival.gof", {"histories": history_sheet(histories(first, 7, phi, 0.6, rng))})
    assert [row["test"] for row in result.table("tests").records() if row["warning"]] == [
        "3.SR",
        "overall",
    ]
    assert "seen again less often" in result.notes[0].text


def test_tests_of_independence_match_scipy():
    full, sparse = np.array([[12.0, 7, 9], [5, 14, 8]]), np.array([[1.0, 4], [3, 0]])
    assert gof.independence(full) == (pytest.approx(chi2_contingency(full, correction=False)[0]), 2)
    assert gof.independence(sparse) == (
        pytest.approx(chi2.isf(fisher_exact(sparse.astype(int))[1], 1)),
        1,
    )
    assert gof.independence(np.array([[0.0, 0], [3, 2]])) == (0, 0)


@pytest.mark.parametrize(
    "formula",
    [
        "__import__('os')",
        "sex +",
        "sex time",
        "(sex",
        "sex - 1",
        "log(x)",
        "I(x^9)",
        "*".join(f"v{n}" for n in range(30)),
        "(" * 300,
    ],
)
def test_a_formula_is_never_run(formula):
    with pytest.raises(InputError, match="here"):
        formulas.parse(formula, ["sex", "time", "x", *(f"v{n}" for n in range(30))], "here")


def test_every_combination():
    found = every_combination({"phi": ["a", "b"], "p": ["t"]})
    assert {(m["phi"], m["p"]) for m in found} == set(
        itertools.product(["1", "a", "b", "a + b"], ["1", "t"])
    )


@pytest.mark.parametrize(
    ("data", "options", "wanted"),
    [
        ({"histories": "ch\n101\n1x1"}, {}, 'row 3, column "ch".*"x"'),
        ({"histories": "ch\n100\n010"}, {}, "no recaptures"),
        ({"histories": "ch\n101\n110"}, {"intervals": [1]}, "need 2"),
        (
            {"histories": "ch,x\n101,1\n110,2\n111,3O"},
            {"models": [{"phi": "x"}]},
            'row 4, column "x"',
        ),
        (
            {"histories": "ch\n101\n110", "covariates": "occasion,e\n1,2\n2,3"},
            {"models": [{"p": "e"}]},
            "no value for occasion 3",
        ),
        ({"histories": "date,cohort\n2025-05-01,red\n2025-05-08,red"}, {}, "batch marks"),
    ],
)
def test_bad_input_names_the_record(data, options, wanted):
    with pytest.raises(InputError, match=wanted):
        run("survival.cjs", data, **options)


def test_a_group_without_recaptures_is_named():
    result = cjs("ch,freq,sex\n111,9,f\n101,5,f\n110,9,f\n100,9,f\n100,4,m", ("sex", "1"))
    assert any("group m (first in row 6) has no recaptures" in note.text for note in result.notes)
    assert estimate(result, "phi", 1, sex="m")["warning"] == "On a bound"


INP = "/* two\r\n lines; */\r\n101 1 0 3.5; /* a */\r\n/* b */ 1.1 0 -1\r\n 4 ;\r\n"


def test_a_mark_file_and_its_export():
    sheet = read(INP, name="a.inp", groups={"sex": ["M", "F"]}, covariates=["mass"])
    assert cells(sheet) == {
        "ch": ["101", "1.1"],
        "freq": ["1", "-1"],
        "sex": ["M", "F"],
        "mass": ["3.5", "4"],
    }
    assert sheet.row_numbers.tolist() == [3, 4]
    again = read(as_inp(study_of({"histories": sheet}, StudySettings())[0]), name="b.inp")
    assert list(again.rows()) == [("101", "1", "Group 1", "3.5"), ("1.1", "-1", "Group 2", "4.0")]
    assert "layout-inferred" in codes(again)
    with pytest.raises(InputError, match="row 2: this record has 4 entries"):
        read("101 1;\n110 1\n111 1;\n100 1;", name="c.inp")


@needs_shared
@pytest.mark.parametrize(
    ("name", "animals", "columns"),
    [
        ("dipper", 294, 1),
        ("aa", 128, 1),
        ("capsid", 1189, 0),
        ("chase", 387, 1),
        ("indcov2", 3500, 2),
        ("blckduck", 48, 4),
        ("leopard_frog", 205, 1),
    ],
)
def test_real_mark_files_open(name, animals, columns):
    sheet = read(SHARED / "data" / "captures" / f"{name}.inp")
    assert sum(abs(int(cell)) for cell in sheet.columns["freq"]) == animals
    assert len(sheet.columns) - 2 == columns
