"""Every analysis, by name. A module is imported only when its analysis is first wanted."""

from importlib import import_module

from core import words
from core.analysis import AnyAnalysis
from core.errors import InputError

MODULES = {
    "captures.summary": "core.abundance.summary",
    "captures.tables": "core.abundance.capture_tables",
    "abundance.cohort": "core.abundance.cohort",
    "seasonal.fit": "core.seasonal.fit",
    "seasonal.project": "core.seasonal.projection",
    "seasonal.sensitivity": "core.seasonal.sensitivity",
    "seasonal.extinction": "core.seasonal.extinction",
    "abundance.open_cohort": "core.abundance.open_cohort",
    "abundance.closed": "core.abundance.closed",
    "abundance.jolly_seber": "core.abundance.jolly_seber",
    "abundance.guide": "core.abundance.guide",
    "survival.cjs": "core.survival.cjs",
    "survival.gof": "core.survival.gof",
    "occupancy.prepare": "core.occupancy.prepare",
    "occupancy.single": "core.occupancy.single",
    "occupancy.dynamic": "core.occupancy.dynamic",
    "occupancy.trend": "core.occupancy.trend",
    "occupancy.index": "core.occupancy.calling_index",
    "matrix.analysis": "core.matrix.analysis",
    "matrix.bootstrap": "core.matrix.bootstrap",
    "matrix.scenarios": "core.matrix.scenarios",
    "matrix.control": "core.matrix.control",
    "matrix.stochastic": "core.matrix.stochastic",
}


def analysis_named(name: str) -> AnyAnalysis:
    """The ANALYSIS that the name's module defines."""
    if name not in MODULES:
        raise InputError(
            f"There is no analysis {words.quoted(name)}. {words.suggest(name, MODULES)}"
        )
    found: AnyAnalysis = import_module(MODULES[name]).ANALYSIS
    return found
