from datetime import date

from core.project.entry import nights
from core.vocabulary.sheet import Sheet

NIGHT = date(2025, 5, 2)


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
