"""Every analysis, by name and in the order of the work. A module is imported only when its analysis
is first wanted.
"""

from importlib import import_module

from core import words
from core.analysis import AnyAnalysis
from core.errors import InputError

MODULES = {
    "captures.tables": "core.abundance.capture_tables",
    "captures.summary": "core.abundance.summary",
    "abundance.guide": "core.abundance.guide",
    "abundance.cohort": "core.abundance.cohort",
    "abundance.open_cohort": "core.abundance.open_cohort",
    "abundance.closed": "core.abundance.closed",
    "abundance.jolly_seber": "core.abundance.jolly_seber",
    "seasonal.fit": "core.seasonal.fit",
    "seasonal.profile": "core.seasonal.profile",
    "seasonal.project": "core.seasonal.projection",
    "seasonal.sensitivity": "core.seasonal.sensitivity",
    "seasonal.extinction": "core.seasonal.extinction",
    "seasonal.uncertainty": "core.seasonal.uncertainty",
    "seasonal.viability": "core.seasonal.viability",
    "survival.cjs": "core.survival.cjs",
    "survival.gof": "core.survival.gof",
    "matrix.analysis": "core.matrix.analysis",
    "matrix.bootstrap": "core.matrix.bootstrap",
    "matrix.scenarios": "core.matrix.scenarios",
    "matrix.control": "core.matrix.control",
    "matrix.stochastic": "core.matrix.stochastic",
    "matrix.viability": "core.matrix.viability",
    "occupancy.prepare": "core.occupancy.prepare",
    "occupancy.trend": "core.occupancy.trend",
    "occupancy.single": "core.occupancy.single",
    "occupancy.dynamic": "core.occupancy.dynamic",
    "occupancy.index": "core.occupancy.calling_index",
    "plan.size": "core.planning.size",
    "plan.survival": "core.planning.survival",
    "plan.occupancy": "core.planning.occupancy",
}


def analysis_named(name: str) -> AnyAnalysis:
    """The ANALYSIS that the name's module defines."""
    if name not in MODULES:
        raise InputError(
            f"There is no analysis {words.quoted(name)}. {words.suggest(name, MODULES)}"
        )
    found: AnyAnalysis = import_module(MODULES[name]).ANALYSIS
    return found
