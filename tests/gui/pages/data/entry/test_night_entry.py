from datetime import date

import pytest

from tests.gui.pages.data.entry.entering import TOAD, added, begin_night
from tests.gui.small_log import column
from tests.support.user import shown

RECORD = "North\nrain\n45\n3\n2\n"
"""What follows the date, up to the first tag."""
STORED = {
    "pond": "North",
    "weather": "rain",
    "search_minutes": "45",
    "searchers": "3",
    "index": "2",
}
TO_TIME = "\t" * 4
"""From the length, past the mass, the sex and the fate."""


@pytest.fixture
def entry(user):
    user.click("Type tonight's captures")
    return user.page.entry


def captures(user):
    sheet = user.project.contents.datasets[1].sheet
    return list(zip(*(sheet.column(name) for name in ("date", "tag", "length_mm")), strict=True))


def estimates(user):
    return shown(user.given("abundance.cohort"), "estimates")


def records(user):
    sheet = user.project.contents.datasets[2].sheet
    return [sheet.row(row) for row in range(len(sheet))]


def test_a_record_typed_under_a_refused_date_goes_to_the_corrected_night_alone(user, entry):
    user.type("5/6/2025\n" + RECORD)
    user.type_into(entry.night, "2025-06-05\nA1\n40\n")
    user.type_into(entry.night, "2025-06-12" + "\n" * 6 + "A2\n41\n")
    assert records(user) == [{"date": "2025-06-05", **STORED}]
    assert captures(user) == [("2025-06-05", "A1", "40"), ("2025-06-12", "A2", "41")]
    assert not any(line.text() for line in entry.record.lines.values())


def test_captures_under_a_refused_date_outlast_closing_and_follow_its_correction(user, entry):
    user.type("5/6/2025\n" + RECORD + "A1\n40\nA2\n41" + TO_TIME + "0030\n")
    assert [tag for _, tag, _ in captures(user)] == ["A1", "A2"]
    assert 'row 2, column "date"' in user.given("abundance.cohort").view.banner.text
    user.restart()
    user.type_into(user.go("Data").entry.tag, "A3\n4")
    user.click("6 May 2025")
    user.type("2\n")
    assert captures(user) == [
        ("2025-05-06", "A1", "40"),
        ("2025-05-07", "A2", "41"),
        ("2025-05-06", "A3", "42"),
    ]
    assert records(user) == [{"date": "2025-05-06", **STORED}]


def test_enter_after_a_correction_leads_to_the_next_field_of_the_record(user, entry):
    user.type("5/6/2025\nNorth\nrain\n45")
    user.type_into(entry.night, "5 June 2025\n3\n2\n")
    assert records(user) == [{"date": "2025-06-05", **STORED}]


def test_the_sheets_question_about_dates_settles_the_form_too(user, entry):
    user.type("5/6/2025\n" + RECORD + "A1\n40\nA2\n41" + TO_TIME + "0030\n")
    user.wait()
    user.click("Day first")
    assert [night for night, _, _ in captures(user)] == ["2025-06-05", "2025-06-06"]
    assert records(user) == [{"date": "2025-06-05", **STORED}]


def test_answering_keeps_the_weather_that_is_being_typed(user, entry):
    user.type("5/6/2025\n\nlight")
    user.click("5 June 2025")
    user.type(" rain\n")
    assert records(user) == [{"date": "2025-06-05", "weather": "light rain"}]


def test_another_date_is_not_taken_for_a_correction_without_asking(user, entry):
    user.type("31 April 2025\n" + RECORD + "A1\n40\n")
    user.type_into(entry.night, "1 May 2025\n")
    assert captures(user) == [("31 April 2025", "A1", "40")]
    user.click("It is of 2025-05-01")
    assert captures(user) == [("2025-05-01", "A1", "40")]
    assert records(user) == [{"date": "2025-05-01", **STORED}]


def test_a_record_typed_before_its_date_can_be_moved_there(user, entry):
    user.type("\n" + RECORD)
    user.type_into(entry.night, "2 May 2025\n")
    assert "a record but no captures" in entry.question.text
    user.click("Move the record to 2025-05-02")
    assert records(user) == [{"date": "2025-05-02", **STORED}]


def test_a_capture_without_its_last_enter_is_kept_and_offered_to_its_night(user, entry):
    user.type("2 May 2025" + "\n" * 6 + "A1\n40")
    user.press("Ctrl+1")
    assert "A1 is not in the log yet" in user.window.message.text
    user.restart()
    user.type_into(user.go("Data").entry.night, "9 May 2025" + "\n" * 6 + "B1\n30\n")
    user.click("Add it to the night of 2025-05-02")
    assert captures(user) == [("2025-05-09", "B1", "30"), ("2025-05-02", "A1", "40")]


def test_an_extra_enter_or_a_list_of_tags_sends_nothing_to_the_wrong_field(user, entry):
    user.type("2 May 2025" + "\n" * 6 + "A12\n40\n\nA13\n41\n")
    user.wait()
    user.type("A1")
    user.wait()
    assert entry.tag.suggestions.list.isVisible()
    user.click_on(entry.capture.fields.lines["length_mm"])
    user.type("44\n")
    assert [row[1:] for row in captures(user)] == [("A12", "40"), ("A13", "41"), ("A1", "44")]


def test_the_list_of_tags_is_picked_from_and_never_takes_the_keyboard(user, entry):
    user.type("2 May 2025" + "\n" * 6 + "A12\n40\nA13\n41\n")
    user.wait()
    tags = entry.tag.suggestions.list
    user.type("a")
    user.wait()
    assert tags.isVisible() and user.front is user.window
    for key, text in (("Down", "A12"), ("Down", "A13"), ("Down", "a"), ("Up", "A13")):
        user.press(key)
        assert entry.tag.text() == text
    user.type("\n42\nA")
    user.wait()
    user.click_cell(tags, 0)
    assert not tags.isVisible()
    user.type("\n43\nA")
    user.wait()
    user.press("Esc")
    assert not tags.isVisible()
    user.type("1\n44\n")
    assert [row[1:] for row in captures(user)[2:]] == [("A13", "42"), ("A12", "43"), ("A1", "44")]


def test_the_form_follows_an_undo_and_a_redo_of_its_dates_correction(user, entry):
    user.type("5/6/2025\n" + RECORD + "A1\n40\n")
    user.click("5 June 2025")
    for keys, night in (("Ctrl+Z", "5/6/2025"), ("Ctrl+Y", "2025-06-05")):
        user.press(keys)
        assert entry.night.text() == captures(user)[0][0] == night
        assert entry.record.lines["weather"].text() == "rain"


def test_undo_in_a_field_that_is_stored_takes_back_the_last_edit(user, entry):
    user.type("2 May 2025\n" + RECORD + "A1\n40\n")
    user.click_on(entry.record.lines["searchers"])
    user.press("Ctrl+Z")
    assert (captures(user), entry.record.lines["searchers"].text()) == ([], "3")


def test_typing_two_nights_undoing_and_reopening(user):
    user.click("Type tonight's captures")
    user.type("2 May 2025\n" + RECORD)
    user.type("".join(f"A{n}\n4{n}\n" for n in range(1, 7)))
    entry = user.go("Data").entry
    user.type_into(entry.night, "2025-05-09\n\n\n\n\n\n")
    user.type("a2")
    user.wait()
    assert "Recapture" in entry.capture.history.text
    assert "last length 42 mm" in entry.capture.history.text
    user.type("\n42,5\nB1\n\nB2\n30\nA3\n44" + TO_TIME + "0020\n")
    assert column(user, "pond") == ["North"] * 10
    assert user.project.contents.datasets[1].sheet.row(9)["date"] == "2025-05-10"
    assert user.project.contents.datasets[2].sheet.row(0)["weather"] == "rain"
    assert estimates(user)["Estimate"] == ["", "11"]

    user.go("Data")
    user.press("Ctrl+Z")  # the result
    user.go("Data")
    user.press("Ctrl+Z")
    user.restart()
    assert column(user, "length_mm")[6:] == ["42.5", "", "30"]
    assert estimates(user)["Estimate"] == ["", "17"]


def test_tags_complete_and_undo_works_from_the_entry_form(user):
    begin_night(user)
    user.type("98512")
    user.wait()
    user.press("Down")
    user.type("\n")
    assert added(user, "tag") == [(TOAD,)]
    user.press("Ctrl+Z")
    assert added(user, "tag") == []


def test_batch_marks_and_an_empty_night(user):
    user.click("Type tonight's captures")
    entry = user.go("Data").entry
    user.pick(entry.capture.marks, "Batch")
    for night, marks in (
        ("2025-05-02", ["red"] * 3),
        ("2025-05-09", []),
        ("2025-05-16", ["red", "blue"]),
    ):
        user.type_into(entry.night, night + "\n" * 6)
        for colour in marks:
            user.type(f"{colour}\nleft thigh\n\n")
        if not marks:
            user.click("Searched in vain")
    table = estimates(user)
    assert (table["Caught"], table["Estimate"]) == (["3", "0", "2"], ["", "", "5"])


def test_a_capture_that_is_half_typed_is_on_disk_after_a_pause(user, entry):
    user.type("2 May 2025\n" + RECORD + "A1\n40")
    user.wait()
    draft = user.project.contents.settings["entry/1"]
    assert (draft["night"], draft["tag"], draft["cells"]) == (
        "2025-05-02",
        "A1",
        {"length_mm": "40"},
    )


def test_after_a_restart_the_same_night_goes_on_but_not_a_day_later(user, entry):
    user.type("2 May 2025\n" + RECORD + "A1\n40\n")
    user.restart()
    user.type_into(user.go("Data").entry.tag, "A2\n41\n")
    assert [night for night, _, _ in captures(user)] == ["2025-05-02"] * 2
    user.quit()
    user.monkeypatch.setattr("gui.pages.data.entry.night_entry._tonight", lambda: date(2031, 1, 1))
    user.start()
    entry = user.go("Data").entry
    assert (entry.isVisible(), entry.night.text()) == (False, "2031-01-01")


def test_a_half_typed_capture_comes_back_with_its_deleted_log_and_goes_to_no_other(user, entry):
    user.type("2 May 2025\n" + RECORD + "A1\n40")
    user.click("Delete")
    user.click("Type tonight's captures")
    assert (entry.tag.text(), entry.pond.text()) == ("", "")
    for _ in range(2):
        user.press("Ctrl+Z")
    assert (entry.tag.text(), entry.capture.cells()["length_mm"]) == ("A1", "40")
