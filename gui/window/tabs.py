"""The tabs in the order of the work, and the pages of each. A page's module loads on first use."""

from dataclasses import dataclass
from functools import partial
from importlib import import_module

from PySide6.QtWidgets import QWidget

from core.analyses.catalogue import MODULES, analysis_named
from gui.state.workspace import Workspace
from gui.window.page_row import Maker, Pages


@dataclass(frozen=True)
class Page:
    """`topic` is its analysis, or the address of its help. `widget` names a class in gui.pages.

    The usual widget needs no code: `width` is that of its options, in letters, and the pages of
    one `family` share their choice of data.
    """

    topic: str
    widget: str = "common.analysis_panel.AnalysisPanel"
    width: int = 0
    family: str = ""

    def __call__(self, workspace: Workspace) -> QWidget:
        module, _, name = self.widget.rpartition(".")
        given = {
            "name": self.topic * (".md" not in self.topic),
            "width": self.width,
            "family": self.family,
        }
        arguments = {key: value for key, value in given.items() if value}
        return getattr(import_module(f"gui.pages.{module}"), name)(workspace, **arguments)


_size = partial(Page, family="family/size")
_calls = partial(Page, family="family/calls")
_FOLLOWING = "seasonal.fit.FollowingPanel"
_SIMULATION = "seasonal.simulation.SimulationPanel"
_PLANNER = "planner.PlannerPanel"
_MATRIX = "matrix.panels.MatrixPanel"

_LAYOUT: dict[str, Page | dict[str, Page]] = {
    "Start": Page("window.md", "start.StartPage"),
    "Data": Page("data.md", "data.tab.DataTab"),
    "Estimation": {
        "Weekly size": _size("abundance.cohort"),
        "Marks that die": _size("abundance.open_cohort"),
        "Closed population": _size("abundance.closed"),
        "Jolly-Seber": _size("abundance.jolly_seber"),
        "Which method?": _size("abundance.guide"),
        "Lengths & moves": _size("captures.summary"),
    },
    "Model fitting": {
        "Seasonal model": Page("seasonal.fit", "seasonal.fit.FitPanel"),
        "Fits side by side": Page("seasonal-model.md#fitting", "seasonal.fit.ComparisonPage"),
        "Profiles": Page("seasonal.profile", _FOLLOWING),
        "Survival": Page("survival.cjs", "survival.SurvivalPanel"),
        "Goodness of fit": Page("survival.gof", family="family/survival"),
        "Occupancy trends": _calls("occupancy.trend"),
        "One season": _calls("occupancy.single", width=50),
        "Several seasons": _calls("occupancy.dynamic", width=58),
        "Calling index": _calls("occupancy.index", width=50),
    },
    "Simulation": {
        "Projection": Page("seasonal.project", _SIMULATION),
        "Sensitivity": Page("seasonal.sensitivity", _SIMULATION),
        "Extinction risk": Page("seasonal.extinction", _SIMULATION),
        "Risk, with uncertainty": Page("seasonal.uncertainty", _FOLLOWING),
        "Small populations": Page("seasonal.viability", _SIMULATION, 50),
        "Plan: size": Page("plan.size", _PLANNER),
        "Plan: survival": Page("plan.survival", _PLANNER),
        "Plan: decline": Page("plan.occupancy", _PLANNER),
    },
    "Matrix & loops": {
        "Model": Page("matrix.analysis", "matrix.model_panel.ModelPanel"),
        "Bootstrap": Page("matrix.bootstrap", _MATRIX),
        "Scenarios": Page("matrix.scenarios", _MATRIX, 52),
        "Control effort": Page("matrix.control", "matrix.panels.ControlPanel"),
        "Varying years": Page("matrix.stochastic", _MATRIX),
        "Small populations": Page("matrix.viability", _MATRIX, 50),
    },
    "Report": Page("reports.md", "report.tab.ReportTab"),
}

_BESIDE_DATA = ("captures.tables", "occupancy.prepare")


def _add_unlisted() -> None:
    """An analysis that is not listed above goes in the tab of the first that shares its family
    name.
    """
    rows = [held for held in _LAYOUT.values() if isinstance(held, dict)]
    listed = {page.topic: pages for pages in rows for page in pages.values()}
    for name in (name for name in MODULES if name not in (*listed, *_BESIDE_DATA)):
        akin = (
            pages for topic, pages in listed.items() if topic.split(".")[0] == name.split(".")[0]
        )
        next(akin, rows[0])[analysis_named(name).title] = Page(name)


_add_unlisted()
TABS: dict[str, Maker] = {
    tab: held if isinstance(held, Page) else partial(Pages, name=tab, makers=held)
    for tab, held in _LAYOUT.items()
}
PLACES: dict[tuple[str, str], Page] = {
    (tab, title): page
    for tab, held in _LAYOUT.items()
    for title, page in ({"": held} if isinstance(held, Page) else held).items()
}
"""Every page, by the titles of its tab and of itself."""


def place_of(analysis: str) -> tuple[str, str]:
    """The titles of an analysis's tab and page."""
    return next(place for place, page in PLACES.items() if page.topic == analysis)
