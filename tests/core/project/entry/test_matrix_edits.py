from core.project.entry.matrix_edits import renaming_stage
from core.project.memory.contents import Contents, DataSet
from core.project.memory.edits import outcome_of
from tests.support.helpers import read


def test_control_methods_follow_a_renamed_stage_and_its_cells():
    matrix = read("stage,egg,adult\negg,0,9\nadult,0.1,0.5", ["matrix"])
    methods = read("method,rate,stage,catch_per_hour\nhand,egg > adult,adult,2", ["methods"])
    contents = Contents({1: DataSet.new(1, matrix), 2: DataSet.new(2, methods, parent=1)})
    after, _ = outcome_of(contents, renaming_stage(contents, 1, 1, "frog"))
    row = after.datasets[2].sheet.row(0)
    assert (row["rate"], row["stage"]) == ("egg > frog", "frog")
