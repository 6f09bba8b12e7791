"""One result's controls change that result, and no other."""

from tests.gui.pages.data_sets import added, parts, retyped
from tests.support.two_species import weekly, yearly


def test_other_data_start_afresh_and_undo_brings_back_the_options_and_the_answer(user):
    added(user, yearly(["newt"]), name="Newts"), added(user, weekly(), name="Both")
    panel = user.given("abundance.cohort", where={"pond": ["North"]}, interval="exact")
    before = panel.saved_run
    user.pick(panel.pickers["Captures"], "Both")
    assert not {"where", "interval"} & set(panel.saved_run.request.options)
    assert parts(panel) == ["newt", "toad"]
    user.press("Ctrl+Z")
    assert panel.view.result is before.result
    assert panel.choices.lists["pond"].currentText() == "North"
    assert panel.form.editors["interval"].value() == "exact"


def test_another_method_keeps_the_result_and_its_animals(user):
    added(user, weekly())
    key = user.given("abundance.cohort", where={"species": ["toad"]}).key
    methods = user.page.method
    user.pick(methods.choice, methods.methods["abundance.closed"].analysis.title)
    assert (user.page.key, user.page.analysis.name) == (key, "abundance.closed")
    assert user.page.saved_run.options["where"] == {"species": ["toad"]}
    assert user.page.method.why.text()
    user.press("Ctrl+Z")
    assert (user.page.analysis.name, user.page.view.banner.text) == ("abundance.cohort", "")


def test_a_result_whose_data_were_deleted_keeps_its_numbers_and_takes_no_other(user):
    added(user, weekly(), name="First"), added(user, weekly(), name="Second")
    before = user.given("abundance.cohort").saved_run
    user.click_cell(user.go("Data").list, 0)
    user.click("Delete")
    panel = user.show("Size")
    assert panel.pickers["Captures"].currentText() == "(deleted)"
    assert (panel.view.result, "has been deleted" in panel.view.banner.text) == (
        before.result,
        True,
    )
    assert not (user.buttons("Bring up to date") or user.window.status.stale_button.isVisible())
    user.press("Ctrl+R")
    assert (panel.saved_run, panel.view.banner.level) == (before, "error")


def test_an_edit_in_view_runs_a_quick_result_only_if_it_is_of_its_data(user):
    own, other = added(user, weekly()), added(user, weekly())
    panel = user.given("abundance.cohort")
    before = panel.saved_run
    retyped(user, other, "pond", "North", "Nord")
    assert panel.saved_run is before
    retyped(user, own, "pond", "North", "Nord")
    assert panel.saved_run is not before
    assert panel.view.banner.text == ""


def test_an_option_that_is_changed_while_other_data_are_judged_does_not_pass_to_them(user):
    first, _ = added(user, weekly(), name="First"), added(user, weekly(), name="Second")
    panel = user.given("abundance.cohort", interval="exact")
    picker = panel.pickers["Captures"]
    picker.setCurrentText("Second")
    picker.activated.emit(picker.currentIndex())
    assert list(panel.request().data.values()) == [first]
    user.wait()
    assert (picker.currentText(), "Undo" in user.window.message.text) == ("Second", True)
    user.press("Ctrl+Z")
    assert user.window.message.text == ""


def test_survival_shows_its_ticks_undoes_them_singly_and_says_when_advice_is_not_followed(user):
    added(user, yearly(["newt"], sex=lambda at, _: "FM"[at % 2]))
    panel = user.given("survival.cjs", run=False, occasions="season", models=[{"phi": "1"}])
    models = panel.form.editors["models"]
    assert models.grid.visibleRegion().boundingRect() == models.grid.rect()
    assert not panel.pickers["Covariates by occasion"].isVisible()
    for effect in ("sex", "time"):
        user.click_on(models.ticks["phi", effect])
    user.press("Ctrl+Z")
    assert [model["phi"] for model in panel.kept_request.options["models"]] == ["1", "sex"]
    assert panel.method.why.text().startswith("Each season")
    user.pick(panel.form.editors["occasions"].choice, "A night")
    assert panel.method.why.text().startswith("With the advised options")
