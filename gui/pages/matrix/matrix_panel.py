"""Any page of the Matrix & loops tab. They all follow one chosen model and time step."""

from core.project.results.asking import Subject
from core.vocabulary.questions import GROWTH
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.matrix.new_model import NewModelDialog
from gui.state.workspace import Workspace

MODEL_SETTING = "matrix/model"
_STEP, _STEP_SETTING = "step_years", "panel/matrix.analysis"
"""The time step of every page is the one among the Model page's options."""


class MatrixPanel(AnalysisPanel):
    """Any analysis of a matrix model."""

    def __init__(self, workspace: Workspace, key: str) -> None:
        super().__init__(workspace, key)
        self.dialog: NewModelDialog | None = None

    @property
    def model_id(self) -> int:
        """The chosen model's data set; 0 if there is none."""
        return self.request().data.get("matrix", 0)

    def new_model(self) -> None:
        """Ask for a new model, and choose it."""
        self.dialog = NewModelDialog(self.workspace, self)
        self.dialog.created.connect(self._created)
        self.dialog.open()

    def _created(self, id: int) -> None:
        self.workspace.answer_wanted.emit(GROWTH.key, Subject(id))
