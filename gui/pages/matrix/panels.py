"""The panels of the Matrix & loops tab. They all follow one chosen model and time step."""

from collections.abc import Callable
from dataclasses import asdict, replace

from core.data.tables.layouts import METHODS
from core.project.contents import Request, companion_for
from core.project.edits import AddDataSet
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.matrix.new_model import NewModelDialog
from gui.sheets.sheet_editor import SheetEditor
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label

MODEL_SETTING = "matrix/model"
_STEP, _STEP_SETTING = "step_years", "panel/matrix.analysis"
"""The time step of every page is the one among the Model page's options."""


class MatrixPanel(AnalysisPanel):
    """Any analysis of a matrix model."""

    def __init__(self, workspace: Workspace, name: str, width: int = 37) -> None:
        super().__init__(workspace, name, width)
        self.dialog: NewModelDialog | None = None

    @property
    def model_id(self) -> int:
        """The chosen model's data set; 0 if there is none."""
        return self.request().data.get("matrix", 0)

    def ways_to_start(self) -> dict[str, Callable[[], object]]:
        return {"New model…": self.new_model, **super().ways_to_start()}

    def new_model(self) -> None:
        """Ask for a new model, and choose it."""
        self.dialog = NewModelDialog(self.workspace, self)
        self.dialog.created.connect(self._created)
        self.dialog.open()

    def _created(self, id: int) -> None:
        self.workspace.remember(MODEL_SETTING, id)
        self.show_request(self.saved_request())
        self.request_changed()

    def save_request(self) -> None:
        super().save_request()
        if self.model_id:
            self.workspace.remember(MODEL_SETTING, self.model_id)
        if _STEP in self.analysis.settings.model_fields:
            model = replace(self.stored_request(_STEP_SETTING), analysis="matrix.analysis")
            self.workspace.remember(_STEP_SETTING, asdict(_with_step(model, self.request())))

    def saved_request(self) -> Request:
        request, id = super().saved_request(), self.workspace.setting(MODEL_SETTING, 0)
        if _STEP in self.analysis.settings.model_fields:
            request = _with_step(request, self.stored_request(_STEP_SETTING))
        if id and "matrix" in self.analysis.roles:
            request = replace(request, data={"matrix": id})
        return request


def _with_step(request: Request, source: Request) -> Request:
    options = {name: value for name, value in request.options.items() if name != _STEP}
    if _STEP in source.options:
        options[_STEP] = source.options[_STEP]
    return replace(request, options=options)


class ControlPanel(MatrixPanel):
    """With the model's table of control methods, to edit in place."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name, 66)
        self.editor = SheetEditor(workspace, compact=True)
        self.editor.setMinimumHeight(320)
        self._start = button("List the control methods", self._add_methods)
        about = (
            "For each method, give the vital rate that it lowers, the stage that it removes, and "
            "its catch per hour."
        )
        for part in (label(about), self._start, self.editor):
            self.extras.addWidget(part)

    def _add_methods(self) -> None:
        owner = self.workspace.contents.datasets[self.model_id]
        made = companion_for(owner, METHODS.name, self.workspace.project.next_id())
        self.workspace.edit("add control methods", [AddDataSet(made)])
        self.editor.setFocus()

    def refresh(self) -> None:
        methods = self.workspace.contents.companion(self.model_id, METHODS.name)
        self._start.setVisible(methods is None)
        self.editor.setVisible(methods is not None)
        if methods and self.editor.view.id != methods.id:
            self.editor.show_dataset(methods.id)
        super().refresh()
        if self.has_data and not (methods and len(methods.sheet)):
            self.view.banner.clear()
            self.view.show_result(None, "List the control methods on the left, to see them ranked.")
