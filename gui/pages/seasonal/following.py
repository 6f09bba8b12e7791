"""The pages that look further into one fit of the seasonal model."""

from functools import partial

from core.analyses.seasonal.inputs.fit_options import FitSettings
from core.project.memory.kept import Request
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.common.empty_state import EmptyState
from gui.pages.seasonal.fit_choice import FitChoice, entry_for
from gui.state.workspace import Workspace


class FollowingPanel(AnalysisPanel):
    """An analysis that looks further into one of the fits, with that fit's data and options."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name)
        self.source = FitChoice("Fit")
        self.source.activated.connect(self.request_changed)
        self.origin.add("Fit", self.source)
        self.sources.hide()

    def make_empty_state(self) -> EmptyState:
        go_to_fit = partial(self.workspace.page_wanted.emit, "Model fitting", "Seasonal model")
        return EmptyState(
            self.workspace,
            title=self.analysis.question,
            text="This starts from a fit of the seasonal model. Make one first.",
            actions={"Go to the seasonal model": go_to_fit},
        )

    @property
    def has_data(self) -> bool:
        return bool(self.source.count())

    def offer_data(self) -> None:
        self.source.offer_fits(self.workspace.contents)

    def suit_form(self, without: tuple[str, ...] = ()) -> None:
        super().suit_form(tuple(FitSettings.model_fields))

    def request(self) -> Request:
        options = self.form.options()
        return Request(self.key, options=options, continues=self.source.key, part=self.source.part)

    def show_request(self, request: Request) -> None:
        super().show_request(request)
        wanted = entry_for(request.continues, request.part)
        self.source.offer_fits(self.workspace.contents, wanted=wanted)
        self.source.choose(wanted)
