"""The tabs in the order of the work, and the pages of each. A page's module loads on first use."""

from functools import partial
from importlib import import_module

from PySide6.QtWidgets import QWidget

from core.catalogue import analysis_named
from gui.tabs.pages import Maker, Pages
from gui.workspace import Workspace


def _page(module: str, name: str, *arguments: object) -> Maker:
    return lambda workspace: getattr(import_module(f"gui.{module}"), name)(workspace, *arguments)


def _panel(analysis: str, family: str = "", width: int = 37) -> Maker:
    """The page of an analysis that needs no controls of its own."""

    def make(workspace: Workspace) -> QWidget:
        return _page(
            "widgets.analysis_panel", "AnalysisPanel", analysis_named(analysis), width, family
        )(workspace)

    return make


def _simulation(analysis: str) -> Maker:
    return _page("tabs.seasonal_simulation", "SimulationPanel", analysis)


PAGES: dict[str, dict[str, Maker]] = {
    "Estimation": {
        "Weekly size": _panel("abundance.cohort", "family/size"),
        "Marks that die": _panel("abundance.open_cohort", "family/size"),
        "Closed population": _panel("abundance.closed", "family/size"),
        "Jolly-Seber": _panel("abundance.jolly_seber", "family/size"),
        "Which method?": _panel("abundance.guide", "family/size"),
        "Lengths & moves": _panel("captures.summary", "family/size"),
    },
    "Model fitting": {
        "Seasonal model": _page("tabs.seasonal_fit", "FitPanel"),
        "Fits side by side": _page("tabs.seasonal_fit", "ComparisonPage"),
        "Profiles": _page("tabs.seasonal_fit", "FollowingPanel", "seasonal.profile"),
        "Survival": _page("tabs.survival", "SurvivalPanel"),
        "Goodness of fit": _panel("survival.gof", "family/survival"),
        "Occupancy trends": _panel("occupancy.trend", "family/calls"),
        "One season": _panel("occupancy.single", "family/calls", 50),
        "Several seasons": _panel("occupancy.dynamic", "family/calls", 58),
        "Calling index": _panel("occupancy.index", "family/calls", 50),
    },
    "Simulation": {
        "Projection": _simulation("seasonal.project"),
        "Sensitivity": _simulation("seasonal.sensitivity"),
        "Extinction risk": _simulation("seasonal.extinction"),
        "Risk, with uncertainty": _page(
            "tabs.seasonal_fit", "FollowingPanel", "seasonal.uncertainty"
        ),
        "Small populations": _page(
            "tabs.seasonal_simulation", "SimulationPanel", "seasonal.viability", 50
        ),
        "Plan: size": _page("tabs.planner", "PlannerPanel", "plan.size"),
        "Plan: survival": _page("tabs.planner", "PlannerPanel", "plan.survival"),
        "Plan: decline": _page("tabs.planner", "PlannerPanel", "plan.occupancy"),
    },
    "Matrix & loops": {
        "Model": _page("matrix.model_panel", "ModelPanel"),
        "Bootstrap": _page("matrix.panels", "MatrixPanel", "matrix.bootstrap"),
        "Scenarios": _page("matrix.panels", "MatrixPanel", "matrix.scenarios", 52),
        "Control effort": _page("matrix.panels", "ControlPanel"),
        "Varying years": _page("matrix.panels", "MatrixPanel", "matrix.stochastic"),
        "Small populations": _page("matrix.panels", "MatrixPanel", "matrix.viability", 50),
    },
}

TABS: dict[str, Maker] = {
    "Data": _page("tabs.data", "DataTab"),
    **{title: partial(Pages, name=title, makers=pages) for title, pages in PAGES.items()},
    "Report": _page("report.tab", "ReportTab"),
}
