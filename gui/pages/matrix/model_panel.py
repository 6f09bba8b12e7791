"""Building a matrix model, with its analysis following every edit."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QSplitter, QTabWidget

from core.analyses.matrix.editing import Sketch, sketch
from core.analyses.matrix.estimators import loops
from core.data.tables.layouts import RATES
from core.project.entry import matrix_edits
from core.project.memory.contents import DataSet
from core.project.memory.edits import Edit
from core.vocabulary.figures import Figure
from gui.pages.matrix.graph_editor import GraphEditor
from gui.pages.matrix.matrix_grid import MatrixGrid
from gui.pages.matrix.matrix_panel import MatrixPanel
from gui.results.figure_export import save_figure
from gui.sheets.sheet_editor import SheetEditor
from gui.state.jobs import Job
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import button, named
from gui.widgets.choice import Choice
from gui.widgets.layouts import column, holder, row, scrolling
from gui.widgets.messages import Message


class ModelPanel(MatrixPanel):
    """On the left the graph, the matrix and the vital rates; on the right, what they imply."""

    WIDTH = 80

    def __init__(self, workspace: Workspace, key: str) -> None:
        super().__init__(workspace, key)
        self.graph, self.grid = GraphEditor(), MatrixGrid(workspace)
        self.formula = named(
            QLineEdit(
                placeholderText="Select a cell, and type a number or a formula such as s1*(1-g1)"
            ),
            "Formula",
        )
        self.rates = SheetEditor(workspace, compact=True)
        self.widths, self.loop = Choice("Arrow widths"), Choice("Loop to light up")
        self._hint = Message()
        self._add_rates = button("List vital rates", partial(self._list_rates, ()))
        self._sketch: Sketch | None = None
        self._shown: object = None
        self.view.omitted.add("graph")
        self._arrange()
        self.grid.cells.written.connect(self._write)
        self.graph.arrow_wanted.connect(self.grid.type_in)
        self.graph.rename_wanted.connect(self._rename_stage)
        for header in (self.grid.horizontalHeader(), self.grid.verticalHeader()):
            header.sectionDoubleClicked.connect(self._rename_stage)
        self.grid.selectionModel().currentChanged.connect(self._show_formula)
        self.formula.editingFinished.connect(self._formula_typed)
        workspace.typing_ends.connect(self._formula_typed)
        self.widths.activated.connect(self._draw)
        self.loop.activated.connect(self._draw)
        self.view.row_picked.connect(self._row_picked)

    def _arrange(self) -> None:
        stages = QPushButton("Stages")
        stages.setMenu(menu := QMenu(self))
        for text, command in (
            ("Add a stage…", self._add_stage),
            ("Rename this stage…", lambda: self._rename_stage(self._stage)),
            ("Remove this stage", self._remove_stage),
        ):
            menu.addAction(self.grid.command(text, command))
        fertility = self.grid.command("Fertility", self._mark)
        mark = button(
            "Fertility",
            fertility.trigger,
            "Mark the selected cells as fertility, or unmark them. They show green.",
        )
        self.hide_picker("Model")
        picker = self.pickers["Model"]
        top = row(picker, button("New…", self.new_model), stages, mark)
        top.setStretch(0, 1)
        picker.show()
        looks = row(self.widths, self.loop, button("Save graph…", self._save_graph))
        looks.setStretch(0, 2)
        looks.setStretch(1, 3)
        self._below = below = QTabWidget(documentMode=True)
        below.addTab(holder(column(row(self._add_rates, None), self.rates)), "Vital rates")
        below.addTab(self.options_area, "Time step and projection")
        parts = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for part in (
            holder(column(looks, scrolling(column(self.graph)))),
            holder(column(self.formula, self.grid, self._hint)),
            below,
        ):
            parts.addWidget(part)
        parts.setSizes([205, 195, 210])
        self.left_column.insertWidget(0, holder(column(top, parts, margin=6)), 1)

    # Showing

    def refresh(self) -> None:
        super().refresh()
        contents, id = self.workspace.contents, self.model_id
        if not id:
            return
        rates = contents.companion(id, RATES.name)
        self._add_rates.setVisible(rates is None)
        self.rates.setVisible(rates is not None)
        if rates and self.rates.view.id != rates.id:
            self.rates.show_dataset(rates.id)
        if (state := (contents.datasets[id], *contents.companions(id))) != self._shown:
            self._shown = state
            self._show_model(contents.datasets[id], rates)
        self._draw()

    def _show_model(self, model: DataSet, rates: DataSet | None) -> None:
        contents = self.workspace.contents
        stages, cells = matrix_edits.grid_of(model.sheet)
        marks = matrix_edits.fertility_marks(contents, model.id)
        self.grid.cells.show_matrix(stages, cells, marks)
        self.grid.fit_columns()
        self._show_formula()
        sketching = Job(
            work=partial(sketch, model.sheet, rates.sheet if rates else None, marks),
            done=self._sketched,
            failed=lambda _error: None,
        )
        self.workspace.runner.submit("sketch", sketching)
        missing = matrix_edits.unlisted_rates(contents, model.id)
        text = f"The formulas use rates that are not listed: {', '.join(missing[:8])}."
        cure = {"List them": partial(self._list_rates, missing)}
        self._hint.say("warning", text if missing else "", cure)

    def _show_formula(self) -> None:
        if not self.formula.isModified():
            self.formula.setText(self.grid.currentIndex().data() or "")
        self.formula.setEnabled(self.grid.currentIndex().isValid())

    def _formula_typed(self) -> None:
        if self.formula.isModified():
            self.formula.setModified(False)
            if (index := self.grid.currentIndex()).isValid():
                self._write(index.row(), index.column(), [[self.formula.text()]])

    def _sketched(self, made: Sketch) -> None:
        self._sketch = made
        self.grid.cells.faults = made.faults
        self._draw()

    def _graphs(self) -> dict[str, Figure]:
        """The result's graphs, while it answers the model as it now is."""
        run = self.saved_run if not self.why_outdated() else None
        return (
            {figure.choice: figure for figure in run.result.figures if figure.graph} if run else {}
        )

    def _draw(self) -> None:
        graphs, stages = self._graphs(), self.grid.cells.stages
        if graphs and (run := self.saved_run):
            self.widths.offer((choice, choice) for choice in graphs)
            paths = run.result.table("loops").column("path")
            self.loop.offer([(None, "Light up a loop…"), *((path, path) for path in paths)])
        figure = graphs.get(self.widths.value)
        if figure and figure.graph:
            self.graph.show_graph(figure.graph)
        elif self._sketch and not self.workspace.runner.is_busy(self.key):
            self.graph.show_graph(self._sketch.graph)
        names = (self.loop.value or "").split(" > ")
        lit = loops.arcs(tuple(map(stages.index, names))) if set(names) <= set(stages) else []
        self.graph.lit = self.grid.cells.lit = lit
        self.graph.update()
        self.grid.viewport().update()

    def _row_picked(self, table: str, record: dict[str, Any]) -> None:
        if table == "loops":
            self.loop.choose(record["path"])
            self._draw()

    def _save_graph(self) -> None:
        if figure := self._graphs().get(self.widths.value):
            save_figure(self, self.workspace, figure)
        else:
            self.workspace.told.emit("info", "The graph can be saved once the model has no faults.")

    # Editing

    def _edit(self, label: str, make: Callable[..., Sequence[Edit]], *arguments: object) -> None:
        workspace = self.workspace
        workspace.attempt(
            lambda: workspace.edit(label, make(workspace.contents, self.model_id, *arguments))
        )

    @property
    def _stage(self) -> int:
        at = self.grid.currentIndex().column()
        return at if at >= 0 else len(self.grid.cells.stages) - 1

    def _write(self, top: int, left: int, block: list[list[str]]) -> None:
        self._edit(
            "typing",
            lambda contents, id: matrix_edits.writing_cells(
                contents.datasets[id], top, left, block
            ),
        )

    def _mark(self) -> None:
        if cells := self.grid.selected_arcs():
            self._edit(
                "mark fertility", matrix_edits.marking, cells, self.workspace.project.next_id()
            )
        else:
            self.workspace.told.emit(
                "info", "Select the cells of the matrix that are fertility first."
            )

    def _add_stage(self) -> None:
        after = self.grid.cells.stages[self._stage]
        name = dialogs.ask_text(self, "Add a stage", f"The name of the stage after {after}:", [])
        if name:
            self._edit("add a stage", matrix_edits.adding_stage, self._stage + 1, name)

    def _rename_stage(self, at: int) -> None:
        name = dialogs.ask_text(self, "Rename", "The stage's name:", [self.grid.cells.stages[at]])
        if name:
            self._edit("rename a stage", matrix_edits.renaming_stage, at, name)

    def _remove_stage(self) -> None:
        self._edit(
            f"remove {self.grid.cells.stages[self._stage]}",
            matrix_edits.removing_stage,
            self._stage,
        )

    def _list_rates(self, names: Sequence[str]) -> None:
        self._edit("list rates", matrix_edits.adding_rates, names, self.workspace.project.next_id())
        self._below.setCurrentIndex(0)
        self.rates.go_to(len(self.rates.cells.sheet) - len(names), "value")
