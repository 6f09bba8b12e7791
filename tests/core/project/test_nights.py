from datetime import date

import pytest

from core.data.cells import dates
from core.project import importing, nights
from core.project.project import Project
from core.project.route_nights import RouteNight, listing_stops
from core.vocabulary.sheet import Sheet

TEN = [str(stop) for stop in range(1, 11)]
NIGHT = date(2025, 5, 2)


@pytest.fixture
def project():
    with Project.new() as made:
        yield made


def route_sheets(project, stops, night="2025-05-02", latitude=""):
    rows = [["R", stop, night, latitude] for stop in stops]
    return project.add(Sheet.of("s", "sheets", ["route", "stop", "date", "latitude"], rows))


@pytest.mark.parametrize("night", ["2025-04-01", "2025-05-02"])
@pytest.mark.parametrize(
    ("surveyed", "offered"),
    [
        ([], TEN),
        (["2"], TEN),
        (["12", "1a", "3"], ["1", "1a", *TEN[1:], "12"]),
        (["102", "101"], ["101", "102"]),
    ],
)
def test_a_night_that_is_part_entered_hides_no_stop(project, night, surveyed, offered):
    id = route_sheets(project, surveyed, night)
    assert list(RouteNight.of(project.contents, id, "r", NIGHT).rows) == offered


def test_a_list_of_stops_decides_which_are_offered(project):
    id = route_sheets(project, [])
    rows = [["R", "1", ""], ["R", "2", "2025-05-02"], ["R", "3", "2025-05-03"], ["S", "4", ""]]
    project.add(Sheet.of("l", "stops", ["route", "stop", "retired"], rows), id)
    assert list(RouteNight.of(project.contents, id, "R", NIGHT).rows) == ["1", "3"]


@pytest.mark.parametrize(("latitude", "listed"), [("", TEN), ("39", [])])
def test_only_a_route_without_coordinates_is_listed_and_only_once(project, latitude, listed):
    id = route_sheets(project, ["1"], latitude=latitude)
    night = RouteNight.of(project.contents, id, "R", NIGHT)
    project.edit("list", listing_stops(project.contents, id, night, 2))
    assert project.contents.datasets[2].sheet.column("stop").tolist() == listed
    assert listing_stops(project.contents, id, night, 3) == []


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("5/6/2025", [date(2025, 6, 5), date(2025, 5, 6)]),
        ("5/5/2025", [date(2025, 5, 5)]),
        ("13/5/2025", [date(2025, 5, 13)]),
        ("5/6/1025", []),
        ("31 April 2025", []),
    ],
)
def test_the_readings_of_a_typed_date(text, meant):
    assert dates.readings(text) == meant


def test_a_corrected_night_keeps_its_captures_after_midnight(project):
    rows = [nights.capture_row("31/5", {"time": time}) for time in ("2300", "0015")]
    cells = [[row["date"]] for row in rows] + [["2025-01-01"]]
    id = project.add(Sheet.of("log", "log", ["date"], cells))
    project.edit("", nights.redating(project.contents.datasets[id], "31/5", date(2025, 5, 31)))
    corrected = project.contents.datasets[id].sheet.column("date").tolist()
    assert corrected == ["2025-05-31", "2025-06-01", "2025-01-01"]


def test_a_record_that_is_moved_joins_the_one_that_is_there(project):
    log = project.add(Sheet.of("log", "log", ["date"]))
    rows = [["2025-05-02", "dry", "3"], ["2/5/2025", "rain", ""]]
    id = project.add(Sheet.of("n", "nights", ["date", "weather", "searchers"], rows), log)
    project.edit("", nights.moving_record(project.contents, log, "2/5/2025", NIGHT))
    assert list(project.contents.datasets[id].sheet.rows()) == [("2025-05-02", "rain", "3")]


def test_two_factors_without_names_both_count():
    groups = importing.mark_columns("M, F; A, B", None)["groups"]
    assert groups == {"group": ["M", "F"], "group2": ["A", "B"]}
