"""A record is of one pond on one night."""

from core.vocabulary.sheet import Sheet
from tests.gui.pages.data.entry.entering import begin_night, open_log, records

SOUTH = {"date": "2025-05-16", "pond": "South"}


def test_a_search_in_vain_is_of_one_pond_is_said_and_is_undone(user):
    entry = begin_night(user)
    user.click("Searched in vain")
    assert "South is recorded as searched in vain on 2025-05-16" in entry.record.status.text
    user.type_into(entry.pond, "East")
    user.press("Ctrl+Shift+N")
    assert records(user) == [SOUTH, SOUTH | {"pond": "East"}]
    user.press("Ctrl+Z")
    assert (records(user), entry.record.status.text) == ([SOUTH], "")


def test_a_search_in_vain_needs_its_pond_and_no_captures(user):
    entry = open_log(user)
    user.type("2 May 2025")
    user.click("Searched in vain")
    assert "Which pond" in entry.question.text
    user.type("North")
    user.click("Searched in vain")
    assert "7 rows for North on 2025-05-02" in entry.question.text
    assert records(user) == []


def test_weather_waits_for_its_pond_even_through_closing(user):
    open_log(user)
    user.type("16 May 2025\n\nrain\n")
    assert records(user) == []
    user.restart()
    entry = user.go("Data").entry
    assert entry.record.lines["weather"].text() == "rain"
    user.type_into(entry.pond, "South\n")
    assert records(user) == [SOUTH | {"weather": "rain"}]


def test_weather_that_waits_does_not_pass_to_another_night_unasked(user):
    entry = open_log(user)
    user.type("15 May 2025\n\nrain\n")
    user.type_into(entry.night, "16 May 2025\n")
    assert not entry.record.lines["weather"].text()
    user.click("Move it to 2025-05-16")
    user.type("South\n")
    assert records(user) == [SOUTH | {"weather": "rain"}]


def test_the_first_pond_of_a_new_log_takes_the_weather_typed_before_it(user):
    user.click("Type tonight's captures")
    user.type("16 May 2025\n\nrain\n")
    user.type_into(user.page.entry.pond, "South\n")
    assert records(user) == [SOUTH | {"weather": "rain"}]


def test_each_pond_keeps_its_record_and_a_misplaced_one_can_be_moved(user):
    entry = open_log(user)
    user.type("15 May 2025\nNorth\nrain\n")
    user.type_into(entry.night, "16 May 2025\nSouth\n")
    assert "North on 2025-05-15 has a record but no captures" in entry.question.text
    user.click("Move the record to South on 2025-05-16")
    user.type("\n" * 4 + "frog\nC1\n\n")
    user.type_into(entry.pond, "North\nfog\n")
    user.type_into(entry.pond, "south\n")
    assert entry.record.lines["weather"].text() == "rain"
    assert records(user) == [
        SOUTH | {"weather": "rain"},
        SOUTH | {"pond": "North", "weather": "fog"},
    ]


def test_a_record_with_no_pond_is_shown_edited_and_can_be_given_one(user):
    old = Sheet.of("n", "nights", ["date", "weather"], [["2025-05-16", "dry"]])
    entry = open_log(user, records=old)
    user.type("16 May 2025\nSouth\n")
    assert entry.record.lines["weather"].text() == "dry"
    user.type("fog\n")
    assert records(user) == [{"date": "2025-05-16", "weather": "fog"}]
    user.click("It is of South alone")
    assert records(user) == [SOUTH | {"weather": "fog"}]


def test_weather_that_is_still_being_typed_outlasts_a_kill_but_not_its_entering(user):
    entry = open_log(user)
    user.type("16 May 2025\nSouth\nlight ra")
    user.wait()
    user.monkeypatch.setattr(entry, "finish_typing", lambda: None)
    user.monkeypatch.setattr(entry.record, "_store", lambda _cells: False)
    user.restart()
    weather = user.go("Data").entry.record.lines["weather"]
    assert (weather.text(), records(user)) == ("light ra", [])
    user.click_on(weather)
    user.press("End")
    user.type("in\n")
    assert records(user) == [SOUTH | {"weather": "light rain"}]
    assert "typed" not in user.project.contents.settings["entry/1"]
