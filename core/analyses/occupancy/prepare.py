"""occupancy.prepare: which nights of the route sheets count, and the visits that they give."""

from core.analyses.occupancy.inputs import sunset
from core.analyses.occupancy.inputs.protocol import STOP_LIST, prepare
from core.analyses.occupancy.inputs.settings import PrepareSettings
from core.analyses.occupancy.inputs.visits import visits_kept
from core.analyses.occupancy.presentation.prepare import present
from core.data.tables.layouts import SHEETS
from core.vocabulary.analysis import Analysis, Data, Input
from core.vocabulary.results import Result


def compute(data: Data, settings: PrepareSettings) -> Result:
    """Apply the protocol, and list each night that it leaves out."""
    prepared = prepare(data["sheets"], data.get("stops"), settings, species=settings.species)
    return present(prepared, visits_kept(prepared), settings)


ANALYSIS = Analysis(
    name="occupancy.prepare",
    title="Protocol checks",
    question="Which nights of the route sheets can be used?",
    inputs=(Input("Route sheets", {"sheets": (SHEETS.name,)}), STOP_LIST),
    settings=PrepareSettings,
    compute=compute,
    names=lambda _data, _settings: {"zones": sunset.zone_names()},
)
