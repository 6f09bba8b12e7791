from core.project.memory.contents import DataSet
from core.project.memory.edits import AddDataSet, SetCells
from core.vocabulary.sheet import Sheet
from tests.support.user import shown

NIGHT = ["route", "stop", "date", "start_time", "end_time", "wind", "sky", "temperature", "toad"]


def add(user, id, sheet, parent=None):
    user.window.workspace.edit("add", [AddDataSet(DataSet.new(id, sheet, parent))])


def log(name, tags):
    rows = [[f"2025-05-0{night}", tag] for night, caught in enumerate(tags, 1) for tag in caught]
    return Sheet.of(name, "log", ["date", "tag"], rows)


def test_each_log_has_its_own_tables_which_follow_edits_and_are_never_kept(user):
    add(user, 1, log("one", ["abc", "ab"]))
    add(user, 2, log("two", ["x", "xy"]))
    tab = user.go("Data")
    user.click_tab(tab.pages, tab.pages.indexOf(tab.tables))
    panel = tab.tables.panel
    assert shown(panel, "triangle")["Caught"] == ["3", "2", "5"]
    user.window.workspace.edit("edit", [SetCells(1, "date", [2], ["2025-05-02"])])
    user.wait()
    assert shown(panel, "triangle")["Caught"] == ["2", "3", "5"]
    user.fill(panel, "first_date", "May")
    assert '"May"' in panel.view.banner.text
    user.click_cell(tab.list, 1)
    assert (panel.view.banner.text, shown(panel, "triangle")["Caught"]) == ("", ["1", "2", "3"])
    user.click_cell(tab.list, 0)
    assert panel.form.editors["first_date"].line.text() == "May"
    assert (user.project.contents.results, user.project.contents.runs) == ({}, {})


def test_the_protocol_shares_its_time_zone_with_results_and_can_be_kept(user):
    rows = [
        ["R", str(n), "2025-04-20", "21:00", "22:30", "1", "0", "12", "1"] for n in range(1, 11)
    ]
    add(user, 1, Sheet.of("routes", "sheets", NIGHT, rows))
    places = [["R", str(n), "39.05", "-76.8"] for n in range(1, 11)]
    add(user, 2, Sheet.of("stops", "stops", ["route", "stop", "latitude", "longitude"], places), 1)
    user.given("occupancy.single", 1, run=False, time_zone="America/Chicago")
    tab = user.go("Data")
    user.click_tab(tab.pages, tab.pages.indexOf(tab.protocol))
    zone = tab.protocol.panel.form.editors["time_zone"].choice
    assert zone.currentText() == "America/Chicago"
    user.pick(zone, "America/New_York")
    user.click("Keep as a result")
    assert user.page.kept_request.options == {"time_zone": "America/New_York"}
    assert user.page.saved_run.result.summary == tab.protocol.panel.view.result.summary
    user.go("Data")
    assert zone.currentText() == "America/New_York"
