from core.vocabulary.results import Column, Result, table
from gui.results.column_widths import PAD
from tests.gui.results.pages import Reader


def test_headings_and_words_wrap_so_that_no_tag_or_number_is_cut(qtbot):
    columns = [Column("tag", "Tag"), Column("why", "Why it is doubtful")]
    columns += [Column(f"se{n}", "Standard error of the estimate", 4) for n in range(4)]
    rows = [("985121012345678", "It was caught in two ponds on one night. " * 3, 1, 2, 3, 1234.5)]
    reader = Reader(qtbot, Result("Tags.", tables=(table("tags", "Tags", columns, rows),)))
    grid = reader.view.tables["tags"].grid
    metrics = grid.fontMetrics()
    assert grid.columnWidth(0) - 2 * PAD >= metrics.horizontalAdvance("985121012345678")
    assert grid.columnWidth(5) - 2 * PAD >= metrics.horizontalAdvance("1,234.5000")
    assert min(grid.horizontalHeader().height(), grid.rowHeight(0)) > 2 * metrics.height()
    assert not (grid.horizontalScrollBar().isVisible() or grid.verticalScrollBar().isVisible())
    assert 0 <= grid.viewport().height() - grid.rowHeight(0) <= 2


def test_one_wide_number_among_thousands_has_room(qtbot):
    rows = [(123456789.0 if row == 1777 else 1.0, "a") for row in range(4000)]
    columns = [Column("size", "N", 1), *(Column(f"c{n}", "Something else") for n in range(11))]
    long = table("sizes", "Sizes", columns, [(size, *[text] * 11) for size, text in rows])
    grid = Reader(qtbot, Result("Sizes.", tables=(long,))).view.tables["sizes"].grid
    assert grid.columnWidth(0) - 2 * PAD >= grid.fontMetrics().horizontalAdvance("123,456,789.0")
