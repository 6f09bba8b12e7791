import numpy as np

from tests.core.analyses.survival.plain import as_table, simulated
from tests.gui.pages.data_sets import added
from tests.gui.pages.histories import imported
from tests.gui.small_log import preview
from tests.support.helpers import SHARED, cells, needs_shared, read
from tests.support.mixed_log import SMALL_LOG
from tests.support.two_species import YEARS, yearly
from tests.support.user import shown


def test_a_field_book_to_survival_by_sex_in_six_clicks_and_on_to_its_tests(user, tmp_path):
    log = yearly(dates=YEARS[:3], pond=lambda *_: "Mill", sex=lambda at, _: "FM"[at // 2 % 2])
    panel = imported(user, tmp_path / "book.csv", log)
    species = panel.view.result.parts[0].name
    user.pick(panel.choices.lists["species"], species)
    user.click("Fit")
    said = panel.view.summary.text()
    assert said.startswith(f"Survival of {species} over a year is ")
    assert ") for females" in said
    assert ") for males" in said
    user.click("Test the fit")
    assert user.page.saved_run.result.table("tests") == panel.saved_run.result.table("tests")


@needs_shared
def test_the_dippers_to_the_usual_models_and_floods_in_eight_clicks(user):
    """Lebreton et al. (1992) give 0.469 in the years of flood, and 0.607 in the others."""
    panel = imported(user, SHARED / "data/captures/dipper.inp")
    user.click("Make an effect…")
    user.type("flood years")
    for occasion in (2, 3):
        user.click_cell(panel.form.editors["models"].dialog.list, occasion - 1)
    user.click("Make the effect")
    user.click("Fit")
    models = shown(panel, "models")["Model"]
    assert (models[1], len(models)) == ("Survival by flood years, capture constant", 1 + 16 + 4)
    user.click_cell(panel.view.tables["models"].grid, 1, 1)
    assert shown(panel, "distinct")["Estimate"][:2] == ["0.607", "0.469"]


def test_a_c_hat_that_transients_caused_is_taken_back_once_they_are_modelled(user):
    first = np.arange(900) % 4
    frogs = simulated(2, first, np.where(first[:, None] == np.arange(4), 0.4, 0.9), 0.5)
    id = added(user, as_table(frogs), ["histories"])
    panel = user.given("survival.cjs", id, models=[{"phi": "1", "p": "1"}])
    user.click("Widen the intervals")
    c_hat = panel.saved_run.result.values["c_hat"]
    assert c_hat > 3
    assert f"ĉ = {round(c_hat, 3)}." in panel.view.summary.text()
    ticks = panel.form.editors["models"].ticks
    user.click_on(ticks["phi", "tsm"])
    assert "out of date" in panel.view.banner.text
    user.click("Fit")
    assert panel.saved_run.result.values["c_hat"] < 1.5
    assert f"ĉ = {round(c_hat, 3)}." not in panel.view.summary.text()
    user.click_on(ticks["p", "time"])
    assert len(panel.request().options["models"]) == 3, "the fitted model stays"


def test_an_export_for_mark_carries_the_groups_and_tells_of_blanks(user, tmp_path):
    panel = user.given("survival.cjs", added(user, SMALL_LOG), run=False)
    user.pick(panel.choices.lists["species"], "All together")
    user.answer_file(tmp_path / "out.inp")
    user.click("Export .inp…")
    assert cells(read(tmp_path / "out.inp"))["species"] == ["toad", "newt", "toad"]
    message = user.window.notices.message
    assert message.level == "warning"
    assert '"length_mm" is unknown for 1 animal' in message.text


def test_a_mark_file_shows_its_comments_and_imports_whole(user, tmp_path):
    text = "/* Ponds A and B.\n Males, then females */\n/* t1 */ A0B 1 0;\n/* t2 */ 0BB 0 -1;\n"
    dialog = preview(user, tmp_path, text, "newts.inp")
    assert any("Males, then females" in note for note in dialog.notes.texts)
    user.type_into(dialog.reading_form.lines["groups"], "sex: M, F, J")
    assert "Males, then females" in dialog.message.text
    user.type_into(dialog.reading_form.lines["groups"], "sex: M, F")
    user.click("Import")
    assert cells(user.project.contents.datasets[1].sheet) == {
        "id": ["t1", "t2"],
        "ch": ["A0B", "0BB"],
        "freq": ["1", "-1"],
        "sex": ["M", "F"],
    }
