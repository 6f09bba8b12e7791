from dataclasses import replace

from PySide6.QtCore import Qt

from core.vocabulary.figures import series
from core.vocabulary.results import Column, Note
from tests.gui.results.pages import LEAVE_OUT, SIZE, Reader, listing, plot


def test_the_answer_fits_the_first_screen_at_any_width(qtbot):
    reader = Reader(qtbot, SIZE)
    view = reader.view
    figure, table = view.figures["sizes"], view.tables["sizes"]
    for size in ((790, 600), (520, 600), (1340, 930)):
        reader.resize(*size)
        answer = [view.summary, *view.notes.strips, figure, view.notes.lesser.fold]
        assert all(map(reader.sees, answer)), size
        tops = [reader.box(part).top() for part in answer]
        assert tops == sorted(tops)
        assert reader.box(table).right() < size[0]
    assert reader.box(table).top() == reader.box(figure).top()
    assert reader.box(table).left() > reader.box(figure).right()


def test_the_numbers_of_a_few_points_stand_beside_them_on_a_laptop(qtbot):
    sizes, why = listing("sizes", 8), "The ponds were not all searched on the same nights"
    columns = (*sizes.columns, Column("warning", "Warning"))
    sizes = replace(sizes, columns=columns, rows=tuple((*cells, why) for cells in sizes.rows))
    reader = Reader(qtbot, replace(SIZE, tables=(sizes,)))
    table = reader.view.tables["sizes"]
    assert all(map(reader.sees, [reader.view.figures["sizes"], table]))
    assert table.grid.signs_only
    assert why in table.model.index(0, 2).data(Qt.ItemDataRole.ToolTipRole)
    reader.resize(1340, 930)
    assert not table.grid.signs_only


def test_neighbouring_plots_begin_at_one_height_whatever_their_legends(qtbot):
    ponds = tuple(series("points", x=[1], y=[n], label=f"The pond numbered {n}") for n in range(4))
    crowded = replace(plot("sizes"), series=ponds, opens="recruits")
    view = Reader(qtbot, replace(SIZE, figures=(crowded, plot("recruits")))).view
    left, right = (view.figures[key].plot.legend.height() for key in ("sizes", "recruits"))
    assert left == right > 2 * view.fontMetrics().height()


def test_a_warning_is_short_until_it_is_clicked_and_lesser_notes_are_one_line(qtbot):
    reader = Reader(qtbot, SIZE)
    notes = reader.view.notes
    thin, _ = notes.strips
    assert thin.words.text() == "South was searched only twice."
    reader.click(thin.words)
    assert thin.words.text().endswith("Its size is a guess.")
    reader.click(thin.buttons["Leave it out"])
    assert reader.cured == [LEAVE_OUT]

    assert (notes.lesser.fold.title, notes.lesser.strips) == ("1 lesser warning and 1 note", [])
    reader.click(notes.lesser.fold)
    assert [strip.words.text() for strip in notes.lesser.strips if strip.isVisible()] == [
        "One length looks wrong.",
        "Sizes are of adults.",
    ]

    reader.show(replace(SIZE, notes=tuple(Note("warning", "w", f"No {n}.") for n in range(9))))
    assert (notes.fold.title, len(notes.texts)) == ("7 more warnings", 9)
    assert not notes.lesser.isVisible()
    reader.click(notes.fold)
    assert sum(strip.isVisible() for strip in notes.strips) == 9


def test_the_row_of_contents_leads_to_each_section_and_a_long_table_unfolds(qtbot):
    reader = Reader(qtbot, SIZE)
    view = reader.view
    for section, first in (
        ("Methods", view.page.methods),
        ("Checks", view.tables["tests"]),
        ("More figures", view.figures["recruits"]),
        ("Tables", view.tables["sizes"]),
        ("Answer", view.summary),
    ):
        reader.click(view.contents.buttons[section])
        assert reader.sees(first), section
    nights = view.tables["nights"]
    assert (nights.grid.isVisible(), nights.title.remark) == (False, "300 rows")
    reader.click(nights.title)
    reader.show(replace(SIZE))
    assert nights.grid.isVisible()


def test_without_an_answer_nothing_of_the_last_one_stays(qtbot):
    reader = Reader(qtbot, SIZE)
    view = reader.view
    for waiting, said in (("Working…", "Working…"), ("", "There is no answer")):
        reader.show(None, waiting)
        assert reader.sees(view.page.no_answer)
        assert view.page.no_answer.text.text().startswith(said)
        old = [view.notes, view.contents, *view.figures.values(), *view.tables.values()]
        assert not any(part.isVisible() for part in old)
    reader.show(SIZE)
    assert reader.sees(view.figures["sizes"])
    assert not view.page.no_answer.isVisible()


def test_where_the_tables_lead_they_are_all_open_above_the_figures(qtbot):
    reader = Reader(qtbot, None)
    view = reader.view
    view.tables_lead = True
    view.omitted.add("recruits")
    reader.show(SIZE)
    assert view.tables["nights"].is_open
    assert view.tables["nights"].y() < view.figures["sizes"].y()
    assert "recruits" not in view.figures
