from dataclasses import replace

from core.recipes.reading import load_recipe
from core.recipes.writing import write_recipe
from tests.support.odd_text import SCENARIOS, odd, odd_scenario


def test_a_recipe_repeats_the_scenario(tmp_path):
    contents = odd_scenario()
    dataset = contents.datasets[1]
    contents.datasets[1] = replace(dataset, sheet=replace(dataset.sheet, name=odd("Sheet")))
    write_recipe(contents, SCENARIOS, tmp_path / "r.toml")
    again = load_recipe(tmp_path / "r.toml").run()
    assert again.table("scenarios").rows == contents.runs[SCENARIOS].result.table("scenarios").rows
