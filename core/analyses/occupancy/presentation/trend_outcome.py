"""What the trend analysis has to show of one species in one region."""

from dataclasses import dataclass, field

from core.analyses.occupancy.estimators.change import Change, YearlyOccupancy
from core.analyses.occupancy.estimators.detection import Detection
from core.analyses.occupancy.estimators.trajectory import Band, Trajectory
from core.analyses.occupancy.estimators.weir import Slope
from core.analyses.occupancy.inputs.visits import ALL
from core.inference.wording import Wording
from core.vocabulary.figures import Figure
from core.vocabulary.results import Note, Table

FALLING, RISING, UNCLEAR, TOO_FEW = "Falling", "Rising", "No clear trend", "Too few data"
WAITING = ""


@dataclass(kw_only=True)
class Outcome:
    """Filled in from the top, as far as the data allow. It keeps no fit, since fits are large."""

    species: str
    region: str
    wording: Wording
    notes: list[Note] = field(default_factory=list)
    trajectory: Trajectory | None = None
    best: str | None = None
    detection: Detection | None = None
    models: Table | None = None
    model_names: dict[str, str] = field(default_factory=dict)
    """Each model in words."""
    site_map: list[Figure] = field(default_factory=list)
    yearly: YearlyOccupancy | None = None
    band: Band | None = None
    change: Change | None = None
    papers: Slope | None = None
    """Weir's slope, with its p adjusted."""
    verdict: str = WAITING
    why: str | None = None
    """Why it could not be tested."""
    q: float | None = None
    may_be_chance: bool = False
    """Whether it has a trend that the false-discovery rate does not bear out."""

    @property
    def name(self) -> str:
        return ", ".join(part for part in (self.species, self.region) if part != ALL)

    @property
    def in_words(self) -> str:
        """ "toad in Coast"."""
        return " in ".join(part for part in (self.species, self.region) if part != ALL)

    @property
    def has_trend(self) -> bool:
        return self.verdict in (FALLING, RISING)


def verdict_of(change: Change, alpha: float) -> str:
    if change.p < alpha:
        return FALLING if change.slope < 0 else RISING
    return UNCLEAR
