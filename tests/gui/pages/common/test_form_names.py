"""The effects that a form offers."""

from PySide6.QtWidgets import QLabel

from tests.gui.pages.data_sets import added

CALLS = "site,year,visit,detected,Tree cover,Time\n" + "\n".join(
    f"S{site},{year},{visit},{(site + visit) % 2},{'open' if site < 4 else 'shut'},{20 + visit}"
    for site in range(8)
    for year in (2023, 2024)
    for visit in (1, 2)
)


def effects(panel):
    return {effect for _, effect in panel.form.editors["models"].ticks}


def test_a_column_that_is_split_or_has_one_value_chosen_is_no_effect(user):
    added(user, CALLS, ["surveys"])
    panel = user.given("occupancy.single", run=False)
    before = effects(panel)
    panel.choices.others.unfold()
    user.pick(panel.choices.lists["Tree cover"], "Each")
    user.pick(panel.choices.lists["year"], "2023")
    assert before - effects(panel) == {"Tree_cover", "year", "Year"}


def test_a_surveys_own_time_is_not_called_a_trend(user):
    added(user, CALLS, ["surveys"])
    editor = user.given("occupancy.single", run=False).form.editors["models"]
    labels = {effect.name: effect.label for effect in editor.grid.effects}
    assert ("trend" in labels["Time"].lower(), "trend" in labels["Year"].lower()) == (False, True)
    shown = {label.text() for label in editor.findChildren(QLabel) if label.isVisible()}
    assert {labels["Time"], labels["Year"].capitalize()} <= shown
