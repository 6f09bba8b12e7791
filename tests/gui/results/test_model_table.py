from dataclasses import replace

from PySide6.QtGui import QGuiApplication

from core.vocabulary.results import Column
from tests.gui.results.pages import Reader, fit
from tests.support import hands


def on_show(view):
    [points] = view.figures["phi"].plot.figure.series
    return (
        view.model,
        view.model_summary.text(),
        points.y[0],
        view.tables["distinct"].model.text(0, 1),
    )


def test_a_click_or_an_arrow_shows_that_models_own_answer_in_view(qtbot):
    reader = Reader(qtbot, fit())
    view = reader.view
    assert on_show(view) == ("a", "Survival is 0.1 in a.", 0.1, "0.10")
    reader.click_cell("models", 0, 1)
    assert on_show(view) == ("Model average", "Survival is 0.0 in Model average.", 0, "0.00")
    assert "estimates" not in view.tables

    reader.click_cell("models", 2, 1)
    assert on_show(view) == ("b", "Survival is 0.2 in b.", 0.2, "0.20")
    reader.press("Down")
    assert on_show(view) == ("c", "Survival is 0.3 in c.", 0.3, "0.30")
    [warning] = view.notes.of_model.strips
    in_order = [view.tables["models"].grid, view.model_summary, warning, view.figures["phi"].plot]
    assert all(map(reader.sees, [*in_order, view.figures["p"].plot]))
    tops = [reader.box(part).top() for part in in_order]
    assert tops == sorted(tops)

    reader.click_cell("models", 9, 1)
    assert view.model_summary.text() == "z has no estimates: It did not converge."
    assert not any(part.isVisible() for part in (view.figures["phi"], view.tables["distinct"]))
    reader.press("Up")
    assert view.model == "h"


def test_a_refit_stays_on_the_chosen_model_while_it_has_it(qtbot):
    reader = Reader(qtbot, fit("abc"))
    view = reader.view
    reader.click_cell("models", 2, 0)
    reader.show(None, "Working…")
    reader.show(fit("dcab"))
    assert on_show(view) == ("b", "Survival is 0.4 in b.", 0.4, "0.40")
    assert view.tables["models"].grid.selected_block()[0] == [4]
    reader.show(fit("ac"))
    assert view.model == "a"
    assert view.tables["models"].grid.selected_block()[0] == [1]

    reader.click(view.tables["models"].copy_button)
    copied = QGuiApplication.clipboard().text().splitlines()
    assert [line.split("\t")[1] for line in copied] == ["Model", "a", "c", "z"]


def test_a_laptop_shows_five_models_and_scrolls_sideways_only_when_asked(qtbot):
    result = fit()
    models, *others = result.tables
    more = tuple(Column(f"score{n}", f"Score {n}", 2) for n in range(12))
    rows = tuple((*cells, *[1612.83] * 12) for cells in models.rows)
    wide = replace(models, columns=(*models.columns, *more), rows=rows)
    reader = Reader(qtbot, replace(result, tables=(wide, *others)))
    table = reader.view.tables["models"]
    grid = table.grid
    assert grid.viewport().rect().contains(grid.visualRect(table.model.index(5, 1)))
    assert (grid.horizontalScrollBar().isVisible(), grid.isColumnHidden(14)) == (False, True)
    reader.click(table.copy_button)
    assert "Score 11" in QGuiApplication.clipboard().text()
    reader.click(table.all_columns)
    assert (grid.horizontalScrollBar().isVisible(), grid.isColumnHidden(14)) == (True, False)
    reader.show(result)
    assert not table.all_columns.isVisible()


def test_a_model_does_not_repeat_what_the_result_has_said(qtbot):
    result = fit("a")
    best = replace(result.models[1], summary="Survival is 0.1. Capture is 0.9.")
    result = replace(result, summary="Survival is 0.1. It is the best.", models=(best,))
    assert Reader(qtbot, result).view.model_summary.text() == "Capture is 0.9."


def test_after_a_drag_the_row_that_is_lit_is_the_model_on_show(qtbot):
    reader = Reader(qtbot, fit("abc"))
    table = reader.view.tables["models"]
    start, end = (table.grid.visualRect(table.model.index(row, 1)).center() for row in (1, 2))
    hands.drag(table.grid.viewport(), start, end)
    reader.wait()
    assert (table.grid.selected_block()[0], reader.view.model) == ([2], "b")
    assert table.title.remark == "4 models. Below: b"
