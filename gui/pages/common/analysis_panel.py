"""Any analysis in the window: its data and options on the left, its result on the right."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QStackedLayout, QWidget

from core.analyses.catalogue import analysis_named
from core.basics import words
from core.basics.errors import InputError
from core.data.study.narrowing import NarrowSettings
from core.data.tables.layouts import LAYOUTS, LOG
from core.examples.projects import examples_with
from core.project.contents import Request, Run
from core.project.runs import data_for, task_for, why_stale
from core.vocabulary.analysis import Input, base_role
from core.vocabulary.settings import checked
from gui.forms.options_form import OptionsForm, Section
from gui.forms.several import Several
from gui.pages.common.empty_state import EmptyState
from gui.results.recipe_export import export_recipe
from gui.results.result_view import ResultView
from gui.state.jobs import Job, Snapshot
from gui.state.workspace import Workspace
from gui.widgets.basics import (
    Choice,
    button,
    column,
    delay,
    holder,
    label,
    named,
    row,
    scrolling,
)

_TYPING_PAUSE_MS = 350
_SHARED_OPTIONS = {
    *NarrowSettings.model_fields,
    *("intervals", "interval_years"),
    *("time_zone", "longest_hours", "earliest_minutes", "fewest_temperatures"),
}


class AnalysisPanel(QWidget):
    """A quick analysis follows its options and data; a slow one waits for Run.

    Nothing is computed while the panel is out of sight, or while its saved result still holds.
    Panels of one `family` share their choice of data, and the options that say how to read them.
    """

    def __init__(self, workspace: Workspace, name: str, width: int = 37, family: str = "") -> None:
        super().__init__()
        analysis = analysis_named(name)
        self.workspace, self.analysis, self.key = workspace, analysis, name
        self._family = family
        self.view = ResultView(workspace)
        self.form = OptionsForm(analysis.settings)
        self.origin, self.sources = Section(), Section()
        """Above the options: a subclass's own choices, and then the data."""
        self.pickers: dict[str, Any] = {each.label: self._picker(each) for each in self._inputs}
        self.run_button = button("Run", self._run_asked, "Run the analysis (Ctrl+R).")
        self.cancel_button = button("Cancel", lambda: workspace.cancel(self.key))
        self.progress = named(QProgressBar(maximum=1000), "Progress")
        self.extras = column()
        """A place below the options for a subclass's own controls."""
        self._pause = delay(self, _TYPING_PAUSE_MS, self.request_changed)
        self._tried: object = None
        self._named: object = None
        self._lay_out()
        self._left.setFixedWidth(self.fontMetrics().horizontalAdvance("n") * width)
        self.form.changed.connect(self._option_changed)
        self.view.recipe_wanted.connect(lambda: export_recipe(self, workspace, self.key))
        workspace.edited.connect(self._project_changed)
        workspace.run_changed.connect(self._project_changed)
        workspace.progressed.connect(self._progressed)
        workspace.run_wanted.connect(self._run_asked)
        workspace.requests_wanted.connect(self._add_request)
        workspace.typing_ends.connect(self._end_pause)

    @property
    def _inputs(self) -> list[Input]:
        return [each for each in self.analysis.inputs if not each.companion]

    def _picker(self, wanted: Input) -> Choice | Several:
        picker = Several(wanted.label) if wanted.many else Choice(wanted.label)
        picker.activated.connect(self.request_changed)
        self.sources.add(wanted.label, picker)
        return picker

    def _lay_out(self) -> None:
        question = label(self.analysis.question, bold=True)
        options = scrolling(
            column(question, self.origin, self.sources, self.form, self.extras, None, margin=8)
        )
        options.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.options_area = options
        controls = column(self.progress, row(self.run_button, self.cancel_button), margin=8)
        self.left_column = column(options, controls)
        self._left = holder(self.left_column)
        for control in (self.run_button, self.cancel_button):
            control.setVisible(self.analysis.slow)
        self.empty = self.make_empty_state()
        self._pages = QStackedLayout(self)
        self._pages.addWidget(holder(row(self._left, self.view)))
        self._pages.addWidget(self.empty)

    def make_empty_state(self) -> EmptyState:
        """What shows while the project lacks what the analysis needs."""
        needed = [
            layout
            for each in self._inputs
            if not each.absent
            for layouts in each.roles.values()
            for layout in layouts
        ]
        kinds = words.listed((LAYOUTS[name].label.lower() for name in needed), "or")
        return EmptyState(
            self.workspace,
            self.analysis.question,
            f"This needs data that the project does not have yet: {kinds}.",
            self.ways_to_start(),
            examples_with(needed),
        )

    def ways_to_start(self) -> dict[str, Callable[[], object]]:
        """The buttons that show while the project has no data for this analysis."""
        ways: dict[str, Callable[[], object]] = {
            "Import a file…": self.workspace.import_wanted.emit
        }
        if any(each.role_of(LOG.name) for each in self._inputs):
            ways["Type tonight's captures"] = self.workspace.log_wanted.emit
        return ways

    def hide_picker(self, name: str, hidden: bool = True) -> None:
        """Take one of the data pickers, with its label, off the form."""
        self.sources.set_row_visible(self.pickers[name], not hidden)

    # What is asked for

    def request(self) -> Request:
        """What the controls now ask for."""
        data = {}
        for each in self._inputs:
            value = self.pickers[each.label].value
            for place, id in enumerate(value if each.many else [value], 1):
                if dataset := self.workspace.contents.datasets.get(id):
                    role = each.role_of(dataset.sheet.layout) or ""
                    data[f"{role}#{place}" if each.many else role] = id
        return Request(self.analysis.name, data, self.form.options())

    def saved_request(self) -> Request:
        """What was last asked for in this project."""
        own = self.stored_request(f"panel/{self.key}")
        if not self.workspace.setting(self._family, {}):
            return own
        common = self.stored_request(self._family)
        options = {key: value for key, value in own.options.items() if key not in self._shared}
        options |= {key: value for key, value in common.options.items() if key in self._shared}
        data = {role: id for role, id in common.data.items() if role in self.analysis.roles}
        return replace(own, data=data or own.data, options=options)

    def stored_request(self, setting: str) -> Request:
        """The request that one of the project's settings holds, as far as it holds one."""
        saved = self.workspace.setting(setting, {})
        usual = asdict(Request(self.analysis.name))
        return Request(
            **{k: saved[k] if type(saved.get(k)) is type(v) else v for k, v in usual.items()}
        )

    def show_request(self, request: Request) -> None:
        """Set the controls."""
        self.offer_data()
        for each in self._inputs:
            wanted = [id for role, id in request.data.items() if base_role(role) in each.roles]
            self.pickers[each.label].choose(wanted if each.many else next(iter(wanted), None))
        self.form.show_options(request.options)
        self.suit_form()

    def offer_data(self) -> None:
        """List the data sets that suit each input."""
        datasets = self.workspace.contents.datasets.values()
        for each in self._inputs:
            suited = [(d.id, d.sheet.name) for d in datasets if each.role_of(d.sheet.layout)]
            self.pickers[each.label].offer(
                [(None, each.absent), *suited] if each.absent else suited
            )

    def suit_form(self, without: tuple[str, ...] = ()) -> None:
        """Offer only the options that apply."""
        try:
            data = data_for(self.workspace.contents, self.analysis, self.request().data)
        except InputError:
            data = {}
        self.form.suit(list(data.values()), without)
        # Only the options that say how to read the data can change the names in them.
        options = {
            key: value for key, value in self.form.options().items() if key in _SHARED_OPTIONS
        }
        if (names := self.analysis.names) and self.has_data and self._named != (data, options):
            self._named = data, options

            def work() -> Mapping[str, Sequence[str]]:
                return names(data, options)

            self.workspace.runner.submit(
                f"names for {self.key}", Job(work, self.offer_names, lambda _error: None)
            )

    def offer_names(self, names: Mapping[str, Sequence[str]]) -> None:
        """Take the names that options may refer to. If the data are faulty, the run says so."""
        self.form.offer_names(names)

    def _option_changed(self, _path: str) -> None:
        self.save_request()
        self._pause.start()

    def save_request(self) -> None:
        """Keep the controls' state in the project."""
        self.workspace.remember(f"panel/{self.key}", asdict(self.request()))
        if self._family:
            known = self.stored_request(self._family).options
            others = {key: value for key, value in known.items() if key not in self._shared}
            mine = {
                key: value for key, value in self.request().options.items() if key in self._shared
            }
            data = self.request().data
            self.workspace.remember(self._family, {"data": data, "options": others | mine})

    @property
    def _shared(self) -> set[str]:
        return _SHARED_OPTIONS & set(self.analysis.settings.model_fields)

    def request_changed(self) -> None:
        """Follow a change that the user made to the controls."""
        self._pause.stop()
        self.suit_form()
        self.save_request()
        self.refresh()

    def _end_pause(self) -> None:
        if self._pause.isActive() and self.isVisible():
            self.request_changed()

    def _run_asked(self) -> None:
        if self.isVisible():
            self.workspace.finish_typing()
            self.run()

    def _add_request(self, asked: dict[str, Request]) -> None:
        if self.isVisible() and self.has_data and self.saved_run and self.why_outdated():
            self.save_request()
            self._tried = self._state()
            asked[self.key] = self.request()

    def run(self) -> None:
        """Compute what the controls ask for."""
        self._pause.stop()
        if self.has_data:
            self.save_request()
            self._tried = self._state()
            self.workspace.start(self.key, self.request())

    # What is shown

    @property
    def has_data(self) -> bool:
        return all(each.absent or self.pickers[each.label].count() for each in self._inputs)

    @property
    def saved_run(self) -> Run | None:
        return self.workspace.contents.runs.get(self.key)

    def _state(self) -> object:
        """Equal for two moments at which a run would give the same outcome."""
        request, contents = self.request(), self.workspace.contents
        return request, list(contents.datasets.values()), contents.runs.get(request.continues)

    def why_outdated(self) -> str:
        """Why the saved result does not answer what the controls ask, or nothing if it does."""
        if (run := self.saved_run) is None:
            return "it has not been run"
        if reason := why_stale(self.workspace.contents, self.key):
            return reason
        try:
            task = task_for(self.workspace.contents, self.request())
            same = task.settings == checked(self.analysis.settings, run.options)
        except InputError:
            return "the options have changed"
        return "" if same and task.fingerprints == run.fingerprints else "the options have changed"

    def showEvent(self, event: QShowEvent) -> None:
        """Catch up with whatever happened out of sight."""
        super().showEvent(event)
        if not event.spontaneous():
            self.show_request(self.saved_request())
            self.form.unfold_changed()
            self.refresh()

    def _project_changed(self, _what: object) -> None:
        if self.isVisible():
            self.offer_data()
            self.suit_form()
            self.refresh()

    def refresh(self) -> None:
        """Show the result and its standing, and start a quick analysis that is behind."""
        self._pages.setCurrentIndex(0 if self.has_data else 1)
        if not self.has_data:
            return
        outdated, untried = self.why_outdated(), self._tried != self._state()
        if not self.analysis.slow and untried and not self._pause.isActive():
            if outdated:
                self.run()
                return
            self._tried = self._state()
            self.workspace.runner.cancel(self.key)  # the options came back to the saved result's
            self.workspace.failures.pop(self.key, None)
        running = self.workspace.runner.is_busy(self.key)
        self.cancel_button.setEnabled(running)
        self.progress.setVisible(running and self.analysis.slow)
        if running:
            if (
                self.view.result is not None
                and self.saved_run
                and self.view.result is self.saved_run.result
            ):
                self.view.banner.say("info", "Working. This is the earlier result.")
            elif self.view.result is None:
                self.view.banner.clear()
                self.view.show_result(None, "Working…")
            return
        self.progress.reset()
        self._show_saved(outdated, "" if untried else self.workspace.failures.get(self.key, ""))

    def _show_saved(self, outdated: str, failure: str) -> None:
        run, banner = self.saved_run, self.view.banner
        if failure:
            self.view.show_result(None)
            banner.say(
                "error",
                failure,
                {"Go to the data": self._go_to_data} if ", row " in failure else {},
            )
        elif run is None:
            self.view.show_result(
                None, f"Check the options on the left, then press {self.run_button.text()}."
            )
            banner.clear()
        else:
            self.view.show_result(run.result)
            text = f"This result is out of date: {outdated}." if outdated else ""
            banner.say("warning", text, {"Bring up to date": self._update})

    def _update(self) -> None:
        self.workspace.finish_typing()
        asked: dict[str, Request] = {}
        self._add_request(asked)
        self.workspace.bring_up_to_date(list(asked), asked)

    def _go_to_data(self) -> None:
        self.workspace.data_wanted.emit(next(iter(self.request().data.values()), 0))

    def _progressed(self, key: str, snapshot: Snapshot) -> None:
        if key == self.key and self.isVisible():
            self.progress.setValue(max(self.progress.value(), round(snapshot.share * 1000)))
            self.progress.setFormat(snapshot.text or "%p%")
            if snapshot.partial:
                self.view.banner.clear()
                self.view.show_result(snapshot.partial)
