import json

import pytest

from core.basics.errors import InputError
from core.project.memory.kept import Request, Run
from core.recipes.output import as_json
from core.vocabulary.parts import options_of_part, part_of
from tests.support.split import split


def saved(result):
    return Run(
        request=Request("a"), options={}, fingerprints={}, result=result, made="", version=""
    ).json


def test_a_part_is_the_result_of_choosing_it_alone():
    options = {"where": {"sex": ["F", "M"]}, "split_by": ["species", "year"]}
    labels = {"year": "2023", "Species": "TOAD"}
    part = part_of(split(**options), labels)
    assert part.carried == {"lengths": [60, 50]}
    assert as_json("", part) == as_json("", split(**options_of_part(options, labels)))


@pytest.mark.parametrize(
    ("labels", "told"),
    [
        ({"species": "newt"}, "no part for newt"),
        ({"species": "toad"}, "several parts: toad, 2023; and toad, 2024"),
        ({}, "several parts"),
        ({"species": "frog", "year": "2024"}, "no answer for frog, 2024. A mean needs two"),
    ],
)
def test_a_part_that_is_not_there_is_refused(labels, told):
    with pytest.raises(InputError, match=told):
        part_of(split(split_by=["species", "year"]), labels)


def test_without_labels_an_unsplit_result_is_its_own_part():
    result = split()
    assert part_of(result, {}) is result
    with pytest.raises(InputError, match="not split"):
        part_of(result, {"species": "toad"})


@pytest.mark.parametrize("where", [{}, {"species": "toad", "year": "2024"}])
def test_a_project_keeps_every_part_and_each_row_once(where):
    result = split(where=where, split_by=["species", "year"])
    text = saved(result)
    assert text.count('"F",90]') == 1
    again = Run.from_json(text).result
    assert again.tables == result.tables
    assert [figure.key for figure in again.figures] == [figure.key for figure in result.figures]
    assert [part.reason for part in again.parts] == [part.reason for part in result.parts]
    last = again.parts[-1].result
    assert last.carried == {"lengths": [70, 80, 90]}
    assert last.figures[0].series[0].y.tolist() == [70, 80, 90]


def test_a_run_that_was_saved_without_parts_loads():
    old = json.loads(saved(split()))
    del old["result"]["parts"], old["result"]["tables"][0]["split_columns"]
    assert Run.from_json(json.dumps(old)).result.tables == split().tables
