import pytest

from tests.support.helpers import read, run
from tests.support.split import field_book

BOOK = {"histories": field_book()}
CONSTANT = [{"phi": "1", "p": "1"}]


def test_survival_is_compared_over_a_year_and_holds_the_simulated_truth():
    result = run("survival.cjs", BOOK, split_by="species", models=CONSTANT)
    newt, toad, eel = result.table("compared").records()
    for row, part in zip((newt, toad), result.parts[1:], strict=True):
        assert row["unit"] == "over a year"
        assert row["estimate"] == pytest.approx(part.result.values["yearly_survival"])
        assert row["lower"] < 0.5 < row["upper"]
    assert eel["warning"].startswith("No answer")


def test_seasons_of_a_few_weeks_are_not_stretched_to_a_year():
    result = run("survival.cjs", BOOK, split_by=["species", "season"], models=CONSTANT)
    assert result.summary.startswith("Survival over a week ")


def test_a_survival_that_varies_by_time_is_no_single_sound_number():
    options = {"where": {"species": ["toad", "newt"]}, "models": [{"phi": "time", "p": "1"}]}
    row = run("survival.cjs", BOOK, split_by="species", **options).table("compared").records()[0]
    assert row["about"] == "median of 11"
    assert row["warning"].startswith("Varies from")


def test_the_sentence_names_each_species_once_as_it_is_spelt():
    models = [{"phi": "time", "p": "1"}]
    pond = read(BOOK["histories"], ["log"]).column("pond")[0]
    options = {"where": {"species": ["toad", "newt"], "pond": pond}, "models": models}
    summary = run("survival.cjs", BOOK, split_by="species", **options).summary
    assert summary.count("toad: survival over ") == summary.count("newt: survival over ") == 1
    assert "median" not in summary and summary.endswith(f" All are for pond {pond}.")


def test_the_fits_are_compared_by_c_hat():
    result = run("survival.gof", BOOK, split_by="species")
    alone = run("survival.gof", BOOK, where={"species": "newt"}).values
    newt = result.table("compared").records()[0]
    assert (newt["species"], newt["c_hat"], newt["p"]) == ("newt", alone["c_hat"], alone["p"])


def test_a_yearly_survival_from_under_a_year_is_stretched_though_the_unit_is_a_year():
    rows = [f"{ch},{n},{sex}" for ch, n in (("111", 20), ("101", 9), ("100", 25)) for sex in "FM"]
    data = {"histories": "\n".join(["ch,freq,sex", *rows])}
    timing = {"intervals": [0.25, 0.25], "interval_years": 1}
    result = run("survival.cjs", data, split_by="sex", models=CONSTANT, **timing)
    for row in result.table("compared").records():
        assert row["unit"] == "over a year"
        assert "Stretched from 183 days" in row["warning"]


def test_a_stage_that_animals_grow_out_of_is_compared_with_that_doubt():
    head, *rows = field_book().splitlines()
    rows = [f"{row},{'juvenile' if row < '2023-05-20' else 'adult'}" for row in rows]
    data = {"histories": "\n".join([f"{head},stage", *rows])}
    options = {"where": {"species": "toad"}, "split_by": "stage", "models": CONSTANT}
    adult, juvenile = run("survival.cjs", data, **options).table("compared").records()
    assert "Later captures left out" in juvenile["warning"]
    assert "Later captures left out" not in (adult["warning"] or "")
