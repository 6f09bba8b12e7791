from core.recipes.reading import load_recipe
from gui.results.figure_export import FigureDialog


def test_a_figure_and_a_recipe_save_from_a_result(user, tmp_path):
    user.click("Green treefrogs, 2004")
    panel = user.go("Estimation", "Weekly size")
    user.click_on(next(filter(panel.view.figures["estimates"].isAncestorOf, user.buttons("Save…"))))
    user.pick(user.window.findChild(FigureDialog).preset, "One journal column")
    user.answer_file(tmp_path / "f.svg")
    user.click("Save as…")
    assert 'width="85mm"' in (tmp_path / "f.svg").read_text(encoding="utf-8")
    user.answer_file(tmp_path / "size.toml")
    user.click("Export as a recipe…")
    assert (
        load_recipe(tmp_path / "size.toml").run().table("estimates").column("estimate")[10] == 1429
    )
