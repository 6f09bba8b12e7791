"""Reading a model, and refusing a faulty one."""

import math

import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import analyse, numbered_square
from tests.support.helpers import read, run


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
            {"matrix": numbered_square([[1]]), "fertility": numbered_square([[2]])},
            "more than the matrix's whole cell",
        ),
        (
            {"matrix": numbered_square([["s"]]), "rates": "name,value,kind\ns,1.2,probability"},
            'row 2, column "value"',
        ),
        ({"matrix": numbered_square([["s"]]), "rates": "name,value\ns,1\ns,2"}, "listed twice"),
    ],
)
def test_bad_tables(data, wanted):
    with pytest.raises(InputError, match=wanted):
        run("matrix.analysis", data)
