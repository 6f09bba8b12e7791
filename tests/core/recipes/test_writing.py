from dataclasses import replace

import pytest

from core.project.memory.contents import Contents, DataSet
from core.project.memory.kept import Request
from core.recipes.reading import load_recipe
from core.recipes.writing import write_recipe
from tests.support.full_project import finished
from tests.support.helpers import read, run
from tests.support.mixed_log import simulated_log
from tests.support.odd_text import SCENARIOS, odd, odd_scenario
from tests.support.two_species import YEARS, yearly


def test_a_recipe_repeats_the_scenario(tmp_path):
    contents = odd_scenario()
    dataset = contents.datasets[1]
    contents.datasets[1] = replace(dataset, sheet=replace(dataset.sheet, name=odd("Sheet")))
    write_recipe(contents, SCENARIOS, tmp_path / "r.toml")
    again = load_recipe(tmp_path / "r.toml").run()
    assert again.table("scenarios").rows == contents.runs[SCENARIOS].result.table("scenarios").rows


def test_a_recipe_carries_the_meaning_the_choice_and_the_split(tmp_path):
    meaning = {
        "tag_scope": "pond",
        "fates": {"collected": "dead"},
        "untagged": {"003": True},
        "same": {"tag": {"004": "005"}},
        "different": [["001", "010"]],
        "describes": {"diet": "animal"},
        "year_starts": "10-01",
    }
    log = read(simulated_log().replace("length_mm", "SVL"), **meaning)
    contents = Contents(datasets={1: DataSet.new(1, log)})
    options = {"where": {"diet": "fed"}, "split_by": ["species"], "models": [{"phi": "SVL"}]}
    contents.runs["fit"] = finished(contents, Request("survival.cjs", {"histories": 1}, options))
    write_recipe(contents, "fit", tmp_path / "r.toml")
    recipe = load_recipe(tmp_path / "r.toml")
    assert recipe.data["histories"].meaning == log.meaning
    assert recipe.data["histories"].fingerprint == log.fingerprint
    assert (recipe.settings.where, recipe.settings.split_by) == ({"diet": ("fed",)}, ("species",))
    again, first = recipe.run(), contents.runs["fit"].result
    assert len(again.table("parts").rows) == 2
    for key in ("parts", "models", "estimates"):
        assert again.table(key).rows == first.table(key).rows
    unsaid = run(
        "survival.cjs", {"histories": simulated_log().replace("length_mm", "SVL")}, **options
    )
    assert unsaid.table("models").rows != first.table("models").rows


@pytest.mark.parametrize("analysis", ["survival.cjs", "matrix.viability"])
def test_a_recipe_repeats_ticked_occasions_and_stages_by_name(tmp_path, analysis):
    stages = 'stage,young é,"adult, big"\nyoung é,0,2\n"adult, big",0.3,0.5'
    sheets = read(yearly(["newt"])), read(stages, ["matrix"])
    contents = Contents({id: DataSet.new(id, sheet) for id, sheet in enumerate(sheets, 1)})
    dry = {"periods": [{"name": "dry years", "occasions": YEARS[1:3]}]}
    by_name = {
        "initial": {"adult, big": 9, "young é": 4},
        "counted": {"adult, big": 1, "young é": 0},
    }
    requests = {
        "survival.cjs": ({"histories": 1}, dry | {"models": [{"phi": "dry_years"}]}),
        "matrix.viability": ({"matrix": 2}, by_name | {"paths": 100, "years": 5}),
    }
    contents.runs["a"] = first = finished(contents, Request(analysis, *requests[analysis]))
    write_recipe(contents, "a", tmp_path / "r.toml")
    again = load_recipe(tmp_path / "r.toml").run()
    assert (again.values, again.tables) == (first.result.values, first.result.tables)
