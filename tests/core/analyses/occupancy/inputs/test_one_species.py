"""Choosing a species, a region and a year."""

import re

import pytest

from core.basics.errors import InputError
from core.project.memory.kept import Request
from core.project.results.keeping import cured
from tests.core.analyses.occupancy.plain import note
from tests.core.analyses.occupancy.runs import single
from tests.support.helpers import codes


def _many(**options):
    rows = [
        f"{species},{region},{year},{site},{heard}"
        for species in ("toad", "peeper")
        for region in ("Coast", "Hills")
        for year, copies in ((2021, 2), (2023, 1))
        for site, history in enumerate(["111"] * 4 * copies + ["101", "010", "000", "000", "000"])
        for heard in history
    ]
    return single(rows, "species,region,year,site,index", **options)


@pytest.mark.parametrize(
    ("options", "opening", "sites"),
    [
        ({"region": "hills", "year": 2023}, "For toad in Hills in 2023, occ", "9 sites"),
        ({"year": 2021}, "For toad in Coast and Hills together in 2021, occ", "26 sites"),
        ({"region": "Coast"}, "For toad in Coast, occ", "22 site-years"),
    ],
)
def test_the_sentence_names_its_species_region_and_year(options, opening, sites):
    result = _many(species="Toad", **options)
    assert result.summary.startswith(opening)
    assert f"these {sites}" in result.summary
    assert ("years-stacked" in codes(result)) == ("year" not in options)


@pytest.mark.parametrize("effect", ["year", "Year"])
def test_stacked_years_keep_their_names(effect):
    result = _many(species="toad", region="Coast", models=[{"psi": effect}])
    assert result.table("estimates").column("year") == [2021, 2023, None]
    assert re.search(r"77% \(.+?\) in 2021 and 67% \(33 to 89%\) in 2023", result.summary)
    assert "cover 2 years" in note(result, "years-stacked")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"species": "newt"}, 'no species "newt"'),
        ({"species": "toad", "year": 2022}, "no visits for that"),
    ],
)
def test_a_choice_that_leaves_no_one_series(options, message):
    with pytest.raises(InputError, match=message):
        _many(**options)


@pytest.mark.parametrize(
    ("options", "code", "cures"),
    [({"species": "toad"}, "years-stacked", 2), ({"year": 2023}, "species-pooled", 1)],
)
def test_each_cure_ends_the_pooling(options, code, cures):
    [warning] = [note for note in _many(**options).notes if note.code == code]
    assert len(warning.cures) == cures
    for cure in warning.cures:
        request = cured(Request("occupancy.single", options=options), cure)
        assert code not in codes(_many(**request.options))


@pytest.mark.parametrize("choice", [{"region": "Hills"}, {"where": {"region": "Hills"}}])
def test_an_effect_that_the_choice_leaves_one_value_makes_no_second_model(choice):
    models = [{"psi": "region"}, {"psi": "1"}]
    result = _many(species="toad", year=2023, models=models, **choice)
    assert result.table("models").column("weight") == [1]
    assert "do not differ in region" in note(result, "effects-fixed")
