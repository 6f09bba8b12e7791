from core.vocabulary.results import Column, Table
from gui.results.table_model import TableModel
from gui.widgets.grid import TOOLTIP


def test_a_tinted_row_shows_its_warning_under_the_mouse():
    model = TableModel()
    columns = (Column("size", "Size"), Column("warning", "Warning"))
    model.show_table(Table("sizes", "Sizes", columns, ((3, "Few recaptures"), (4, None))))
    assert [model.index(row, 0).data(TOOLTIP) for row in (0, 1)] == ["<p>Few recaptures</p>", ""]
