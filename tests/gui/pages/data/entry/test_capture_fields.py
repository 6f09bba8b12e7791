"""A field for each column: what stays, what is offered, and what outlasts closing."""

from core.project.memory.edits import AddColumn, RemoveColumn
from core.vocabulary.sheet import Sheet
from tests.gui.pages.data.entry.entering import added, begin_night, open_log


def offered(line):
    shown = line.suggestions.list
    return [shown.item(row).text() for row in range(shown.count())] if shown.isVisible() else []


def test_what_describes_the_survey_stays_and_what_describes_the_animal_does_not(user):
    entry = begin_night(user)
    held = [name for name, line in entry.capture.fields.lines.items() if line.is_held]
    assert held == ["species", "observer", "site"]
    user.type("C1\n44\t8\tF\tCy\t\tlimp\nC2\n\n")
    user.type_into(entry.pond, "North" + "\n" * 5 + "C3\n\n")
    assert added(user, "species", "length_mm", "mass_g", "sex", "observer", "site", "flag") == [
        ("frog", "44", "8", "F", "Cy", "Vale", "limp"),
        ("frog", "", "", "", "Cy", "Vale", ""),
        ("frog", "", "", "", "Ann", "Hill", ""),
    ]


def test_a_held_sex_is_announced_and_ends_with_its_night(user):
    entry = begin_night(user)
    user.type("C1\n\t\tF")
    user.press("Ctrl+K")
    user.type("\nC2\n\n")
    assert 'Every animal gets sex "F"' in entry.capture.fields.holding.text
    user.type_into(entry.night, "17 May 2025" + "\n" * 6 + "C3\n\n")
    assert added(user, "sex") == [("F",), ("F",), ("",)]


def test_a_freed_species_and_pond_are_asked_for_each_time(user):
    entry = begin_night(user)
    user.click_on(entry.capture.fields.lines["species"].pin)
    user.click_on(entry.pond.pin)
    user.type("C1\n\nNorth\ntoad\nC2\n\n")
    assert added(user, "pond", "species") == [("South", "frog"), ("North", "toad")]


def test_values_are_offered_commonest_first_and_never_replace_what_is_typed(user):
    lines = begin_night(user).capture.fields.lines
    user.click_on(lines["sex"])
    assert offered(lines["sex"]) == ["M", "F", "U"]
    user.click_cell(lines["sex"].suggestions.list, 1)
    user.type_into(lines["species"], "t")
    assert offered(lines["species"]) == ["toad"]
    user.type("\nC1\n\n")
    assert added(user, "species", "sex") == [("t", "F")]


def test_enter_can_go_through_every_field_and_an_animal_can_be_untagged(user):
    entry = begin_night(user)
    user.pick(entry.capture.after_tag, "goes through")
    user.type("C1\n44\n8\nF\nlimp\n")
    user.click("Untagged")
    assert "counts as untagged" in entry.capture.history.text
    user.type("20")
    user.press("Ctrl+Return")
    assert added(user, "tag", "length_mm", "mass_g", "flag") == [
        ("C1", "44", "8", "limp"),
        ("no tag", "20", "", ""),
    ]


def test_fields_follow_the_columns_and_their_undoing(user):
    entry = begin_night(user)
    user.type_into(entry.capture.fields.lines["flag"], "limp")
    user.window.workspace.edit("", [RemoveColumn(1, "flag"), AddColumn(1, "injury")])
    user.window.workspace.edit("", [RemoveColumn(1, "mass_g")])
    user.type_into(entry.tag, "C1\n44\tF\n")
    assert added(user, "sex", "injury") == [("F", "limp")]
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    assert entry.capture.fields.lines["mass_g"].isVisible()


def test_a_half_typed_capture_and_the_pins_outlast_closing(user):
    entry = begin_night(user)
    user.click_on(entry.capture.fields.lines["flag"].pin)
    user.type("C1\n44\t8\tF\t\t\tlimp")
    user.restart()
    user.go("Data")
    user.click("Add capture")
    user.type("C2\n\n")
    assert added(user, "date", "pond", "species", "mass_g", "sex", "flag") == [
        ("2025-05-16", "South", "frog", "8", "F", "limp"),
        ("2025-05-16", "South", "frog", "", "", "limp"),
    ]


def test_forty_columns_are_reached_by_tab_and_leave_the_sheet_in_view(user):
    own = [f"measure {n}" for n in range(38)]
    open_log(
        user, Sheet.of("log", "log", ["date", "tag", *own], [["2025-05-02", "A1", *[""] * 38]])
    )
    user.type("\n" * 6 + "A2" + "\t" * 38 + "7")
    assert not user.focus.visibleRegion().isEmpty()
    user.type("\n")
    user.wait()
    assert added(user, "measure 37", after=1) == [("7",)]
    view = user.page.editor.view
    assert user.window.height() <= 728
    assert view.viewport().height() >= 4 * view.rowHeight(0)


def test_what_is_held_from_another_night_is_pointed_out(user):
    entry = begin_night(user)
    user.type("C1\n")
    user.click_on(entry.capture.fields.lines["flag"].pin)
    user.type_into(entry.capture.fields.lines["flag"], "round 3\n")
    user.type_into(entry.night, "17 May 2025\n")
    assert entry.capture.doubt.text == 'Still held from before: flag "round 3".'
    user.click("Empty them")
    user.type("\n" * 5 + "C2\n\n")
    assert added(user, "flag", "site") == [("round 3", "Vale"), ("", "Vale")]


def test_a_held_column_that_has_always_had_one_name_starts_with_it(user):
    rows = [[f"2025-05-0{n % 3 + 1}", f"A{n}", "Hill", "2025"] for n in range(15)]
    open_log(user, Sheet.of("log", "log", ["date", "tag", "estate", "round"], rows))
    user.type("\n" * 6 + "B1\n")
    assert added(user, "estate", "round") == [("Hill", "")]


def test_the_form_keeps_its_height_in_a_short_window_and_the_sheet_gives_way(user):
    entry = begin_night(user)
    user.window.resize(1366, 600)
    user.wait()
    assert entry.height() >= entry.minimumSizeHint().height()
    assert user.tab.editor.view.height() > 4 * entry.fontMetrics().height()
