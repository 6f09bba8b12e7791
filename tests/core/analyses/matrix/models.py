"""Small models, and short ways to run them and to read their results."""

import pytest
from scipy.stats import binomtest

from core.analyses.matrix.inputs.model import model_of
from resources import EXAMPLES
from tests.support.helpers import ROOT, read, run

UNMARKED_BULLFROG = {
    "matrix": EXAMPLES / "bullfrog_formulas.csv",
    "rates": EXAMPLES / "bullfrog_rates.csv",
}
BULLFROG = {**UNMARKED_BULLFROG, "fertility": EXAMPLES / "bullfrog_fertility.csv"}
PRINTED_BULLFROG = ROOT / "tests/fixtures/bullfrog_printed_matrix.csv"
ONE_STAGE = {
    "matrix": "stage,a\na,s+f",
    "rates": "name,value,kind\ns,0.5,probability\nf,0.6,positive",
    "fertility": "stage,a\na,f",
}
MONTH = 1 / 12


def square(cells, stages="abcdefghijklmnopqrstuvwxyz"):
    """A matrix of the stages a, b, c and so on."""
    names = stages[: len(cells)]
    rows = (",".join([name, *map(str, row)]) for name, row in zip(names, cells, strict=True))
    return "\n".join([",".join(["stage", *names]), *rows])


def numbered_square(cells):
    """A matrix of the stages s0, s1, s2 and so on."""
    return square(cells, [f"s{n}" for n in range(len(cells))])


def model(cells, fertility=None, **rates):
    """Each rate is a value, or the text of its cells: "value,kind,se,correlations"."""
    data = {"matrix": square(cells)}
    if fertility:
        data["fertility"] = square(fertility)
    if rates:
        rows = (
            f"{name},{cells}" + "," * (3 - str(cells).count(",")) for name, cells in rates.items()
        )
        data["rates"] = "\n".join(["name,value,kind,se,correlations", *rows])
    return data


def model_from(data):
    return model_of({role: read(text, [role]) for role, text in data.items()})


def analyse(cells, **data):
    return run("matrix.analysis", {"matrix": numbered_square(cells), **data})


def bootstrap(data, replicates=400, **options):
    return run("matrix.bootstrap", data, replicates=replicates, **options)


def varying_factors(*factors, **options):
    data = {f"matrices#{n}": square([[factor]]) for n, factor in enumerate(factors, 1)}
    return run("matrix.stochastic", data, **{"initial": [100], "paths": 3} | options)


def plainly(data, **options):
    return run("matrix.viability", data, **{"whole_animals": False, "paths": 1} | options)


def said(result, code):
    """The text of the notes with this code."""
    return " ".join(note.text for note in result.notes if note.code == code)


def by(result, table, key, column):
    return {row[key]: row[column] for row in result.table(table).records()}


def figure(result, key, choice=""):
    return next(drawn for drawn in result.figures if (drawn.key, drawn.choice) == (key, choice))


def assert_risks_have_wilson_intervals(result, rows, paths):
    for row in rows:
        interval = binomtest(round(row["probability"] * paths), paths).proportion_ci(
            method="wilson"
        )
        assert (row["lower"], row["upper"]) == pytest.approx(tuple(interval))
    band, line = figure(result, "risk").series[:2]
    for drawn, column in (
        (line.x, "year"),
        (line.y, "probability"),
        (band.lower, "lower"),
        (band.upper, "upper"),
    ):
        assert drawn.tolist() == [row[column] for row in rows]
