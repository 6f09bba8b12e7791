"""Any page of the Matrix & loops tab. They all follow one chosen model and time step."""

from collections.abc import Callable
from dataclasses import asdict, replace

from core.project.memory.contents import Request
from gui.pages.common.analysis_panel import USUAL_WIDTH, AnalysisPanel
from gui.pages.matrix.new_model import NewModelDialog
from gui.state.workspace import Workspace

MODEL_SETTING = "matrix/model"
_STEP, _STEP_SETTING = "step_years", "panel/matrix.analysis"
"""The time step of every page is the one among the Model page's options."""


class MatrixPanel(AnalysisPanel):
    """Any analysis of a matrix model."""

    def __init__(self, workspace: Workspace, name: str, *, width: int = USUAL_WIDTH) -> None:
        super().__init__(workspace, name, width=width)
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
            model = replace(self.memory.stored(_STEP_SETTING), analysis="matrix.analysis")
            self.workspace.remember(_STEP_SETTING, asdict(_with_step(model, self.request())))

    def saved_request(self) -> Request:
        request, id = super().saved_request(), self.workspace.setting(MODEL_SETTING, 0)
        if _STEP in self.analysis.settings.model_fields:
            request = _with_step(request, self.memory.stored(_STEP_SETTING))
        if id and "matrix" in self.analysis.roles:
            request = replace(request, data={"matrix": id})
        return request


def _with_step(request: Request, source: Request) -> Request:
    options = {name: value for name, value in request.options.items() if name != _STEP}
    if _STEP in source.options:
        options[_STEP] = source.options[_STEP]
    return replace(request, options=options)
