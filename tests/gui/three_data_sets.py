"""A project with a log, route sheets and a matrix model, in which to type."""

from core.project.entry import matrix_edits
from core.project.memory.contents import DataSet
from core.project.memory.edits import AddDataSet
from core.vocabulary.sheet import Sheet

LOG, SHEETS, MATRIX, RATES = 1, 2, 3, 4


def add_data_sets(user):
    rows = [["2025-05-02", tag, "40"] for tag in "abc"]
    log = Sheet.of("Log", "log", ["date", "tag", "length_mm"], rows)
    sheets = Sheet.of("Sheets", "sheets", ["route", "stop", "date", "start_time", "toad"])
    edits = [AddDataSet(DataSet.new(LOG, log)), AddDataSet(DataSet.new(SHEETS, sheets))]
    edits += matrix_edits.creating("Model", ["a", "b"], "leslie", MATRIX)
    user.window.workspace.edit("begin", edits)


def in_a_cell(user):
    user.click_cell(user.go("Data").editor.view, 0, 1)
    return LOG, "tag"


def stored(contents, place):
    id, name = place
    return contents.datasets[id].sheet.column(name)[0]
