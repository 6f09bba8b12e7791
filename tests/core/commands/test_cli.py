import json
import shutil

import pytest

from main import main
from tests.support.helpers import TREEFROG

RECIPE = 'analysis = "abundance.cohort"\n[data]\ncaptures = "frogs.csv"\n'


@pytest.fixture
def pondwise(tmp_path, capsys):
    shutil.copy(TREEFROG, tmp_path / "frogs.csv")

    def run(recipe, *flags):
        (tmp_path / "r.toml").write_text(recipe, encoding="utf-8-sig")
        return main(["run", str(tmp_path / "r.toml"), *flags]), *capsys.readouterr()

    return run


def test_json_and_text(pondwise):
    status, out, _ = pondwise(RECIPE, "--json")
    rows = json.loads(out)["tables"]["estimates"]
    assert (status, rows[0]["estimate"], rows[1]["estimate"], rows[1]["date"]) == (
        0,
        None,
        143,
        "2004-06-24",
    )
    assert "1,429" in pondwise(RECIPE)[1]


@pytest.mark.parametrize(
    ("recipe", "wanted"),
    [
        ("analysis = ", "not valid TOML"),
        ("", "names no analysis"),
        (RECIPE.replace("cohort", "cohorts"), 'Did you mean "abundance.cohort"'),
        (RECIPE.replace("[data]", "[date]"), 'Did you mean "data"'),
        (RECIPE.replace("captures =", "capture ="), 'Did you mean "captures"'),
        (RECIPE.replace("frogs", "toads"), "toads.csv cannot be read"),
        (RECIPE.replace('"frogs.csv"', "3"), "needs a file"),
        (
            RECIPE.replace('"frogs.csv"', '{ path = "frogs.csv", sheat = "a" }'),
            'Did you mean "sheet"',
        ),
        (
            RECIPE.replace('"frogs.csv"', '{ path = "frogs.csv", encoding = "hex" }'),
            "not an encoding",
        ),
        (
            RECIPE.replace('"frogs.csv"', '{ path = "frogs.csv", columns = { new = "N" } }'),
            'headed "N"',
        ),
        (RECIPE + '[options]\ninterval = "wide"', "'normal' or 'exact'"),
    ],
)
def test_bad_recipes_exit_with_2(pondwise, recipe, wanted):
    status, out, error = pondwise(recipe, "--json")
    assert (status, out) == (2, "")
    assert wanted in error


def test_a_fault_of_our_own_shows_no_traceback(pondwise, monkeypatch, home):
    monkeypatch.setattr("core.recipes.reading.Recipe.run", lambda _: 1 / 0)
    status, _, error = pondwise(RECIPE)
    assert status == 1
    assert "Traceback" not in error
    assert str(log := home / "errors.log") in error
    assert "ZeroDivisionError" in log.read_text()
    log.unlink()
