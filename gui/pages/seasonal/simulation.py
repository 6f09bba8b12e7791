"""Simulating the seasonal model from a fit, a preset or typed values."""

from dataclasses import asdict, replace
from typing import Any

from core.analyses.seasonal.inputs.births import BIRTHS
from core.analyses.seasonal.inputs.options import (
    PRESETS,
    SeasonSettings,
    SimulationSettings,
    preset_rates,
)
from core.basics.errors import InputError
from core.project.memory.kept import Request
from core.project.results.runs import task_for
from gui.pages.common.analysis_panel import USUAL_WIDTH, AnalysisPanel
from gui.pages.seasonal.fit_choice import FitChoice, entry_for
from gui.pages.seasonal.saved_fits import FIT, MODEL_SETTING
from gui.state.workspace import Workspace

TYPED = "typed"
_MODEL_OPTIONS = frozenset(SimulationSettings.model_fields)
_FIRST_PRESET = "uniform_trimmed"
_OTHER_SOURCES = [
    *((key, f"Paper: {text.lower()}") for key, (text, _) in PRESETS.items()),
    (TYPED, "Typed values"),
]


def _without_model(options: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in options.items() if key not in _MODEL_OPTIONS}


class SimulationPanel(AnalysisPanel):
    """The seasonal simulations share one model: a choice in one holds for them all."""

    def __init__(self, workspace: Workspace, name: str, *, width: int = USUAL_WIDTH) -> None:
        super().__init__(workspace, name, width=width)
        self.source = FitChoice("Parameters from")
        self.source.activated.connect(self._model_chosen)
        self.pickers[BIRTHS.label].activated.connect(self._share_model)
        self.origin.add(
            "Parameters from", self.source, "Typing a parameter turns these into typed values."
        )
        self.form.changed.connect(self._typed)
        self.form.sections["Parameters"].unfold()

    @property
    def _fit(self) -> str:
        """The key of the chosen fit, or nothing."""
        return self.source.key if self.source.key in self.workspace.contents.runs else ""

    def _from_the_fit(self, options: dict[str, Any]) -> Request:
        return Request(self.key, options=options, continues=self._fit, part=self.source.part)

    def offer_data(self) -> None:
        super().offer_data()
        before = self.source.value
        self.source.offer_fits(self.workspace.contents, _OTHER_SOURCES)
        if before is not None and self.source.value != before:
            self.source.choose(TYPED)  # the fit is gone, but its values are still in the form

    def suit_form(self, without: tuple[str, ...] = ()) -> None:
        self._show_source_values()
        super().suit_form((*SeasonSettings.model_fields, "from_week") if self._fit else without)
        self.hide_picker(BIRTHS.label, bool(self._fit))

    def _show_source_values(self) -> None:
        """Fill the form with the chosen source's values, so that typing starts from them."""
        options = self.form.options()
        if self.source.key in PRESETS:
            self.form.show_options({**options, "parameters": preset_rates(self.source.value)})
        elif self._fit:
            try:
                task = task_for(self.workspace.contents, self._from_the_fit({}))
            except InputError:
                return
            model = {key: task.options[key] for key in _MODEL_OPTIONS - {"preset", "fit"}}
            self.form.show_options({**options, **model})
            calling = self.workspace.contents.runs[self._fit].request.data.get("calling")
            self.pickers[BIRTHS.label].choose(calling)

    def request(self) -> Request:
        request = super().request()
        options = dict(request.options)
        if self._fit:
            return self._from_the_fit(_without_model(options))
        if self.source.key in PRESETS:
            options.pop("parameters", None)
            options["preset"] = self.source.value
        return replace(request, options=options)

    def saved_request(self) -> Request:
        options = _without_model(super().saved_request().options)
        if not self.workspace.setting(MODEL_SETTING, {}):
            if FIT in self.workspace.contents.runs:
                return Request(self.key, options=options, continues=FIT)
            return Request(self.key, options={**options, "preset": _FIRST_PRESET})
        model = self.memory.stored(MODEL_SETTING)
        shared = {key: value for key, value in model.options.items() if key in _MODEL_OPTIONS}
        return replace(model, analysis=self.key, options=options | shared)

    def show_request(self, request: Request) -> None:
        self.offer_data()
        options = dict(request.options)
        wanted = options.pop("preset", None) or entry_for(request.continues, request.part) or TYPED
        self.source.offer_fits(self.workspace.contents, _OTHER_SOURCES, wanted)
        if not self.source.choose(wanted):
            self.source.choose(_FIRST_PRESET)
        super().show_request(replace(request, options=options))

    def _share_model(self) -> None:
        """Until the user chooses a model, the panels follow the latest fit."""
        self.workspace.remember(MODEL_SETTING, asdict(self.request()))

    def _model_chosen(self) -> None:
        if self.source.key in PRESETS:  # the paper counts from the start of the first season
            self.form.show_options({**self.form.options(), "from_week": 0})
        self._share_model()
        self.request_changed()

    def _typed(self, path: str) -> None:
        if path.startswith("parameters.") and self.source.value != TYPED:
            self.source.choose(TYPED)
            self.suit_form()
        if path.partition(".")[0] in _MODEL_OPTIONS:
            self._share_model()
