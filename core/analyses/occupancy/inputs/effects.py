"""Which of a survey's columns could be effects, and on what."""

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.basics.arrays import Floats, Ints
from core.data.surveys.columns import is_period, is_remarks, is_weather_or_effort
from core.data.surveys.grouping import differs_within, groups
from core.data.surveys.visits import Visits
from core.inference.formulas import identifier

Unit = Literal["site", "site and year", "visit"]
COORDINATES = ("latitude", "longitude")
_FINDINGS = ("count", "score")
"""They are what was detected, and so cannot explain it."""
_MOST_LEVELS = 50
_FEWEST_FOR_A_CURVE = 7
_LABEL = re.compile(r"(^|_)(id|objectid|fid|uuid|row|record)$", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Effect:
    """A column that varies, under the name that formulas know."""

    name: str
    unit: Unit
    """What has one value."""
    values: int
    """How many distinct ones it has."""
    is_number: bool
    blank: float
    """The share of the visits that have none."""

    @property
    def can_curve(self) -> bool:
        return self.is_number and self.values >= _FEWEST_FOR_A_CURVE

    @property
    def is_date(self) -> bool:
        """Whether it tells the time of year, as the day of the season does."""
        return self.can_curve and is_period(self.name.replace("_", " "))

    @property
    def is_of_visits(self) -> bool:
        """Weather and effort belong to visits, even where a site always had the same."""
        name = self.name.replace("_", " ")
        return self.unit == "visit" or self.is_date or is_weather_or_effort(name)


def effects_in(visits: Visits) -> list[Effect]:
    """In the order of the columns, and then the region and the coordinates."""
    site, _ = visits.site
    units: dict[Unit, Ints] = {"site": groups(site), "site and year": groups(site, visits.year)}
    region, regions = visits.region
    columns = visits.own | {"region": (np.where(region < 0, np.nan, region), tuple(regions))}
    effects = []
    for heading, (values, levels) in columns.items():
        given, name = ~np.isnan(values), identifier(heading)
        distinct = np.unique(values[given]).size
        is_label = _LABEL.search(name) and (levels is None or distinct > _MOST_LEVELS)
        too_many = levels is not None and distinct > min(_MOST_LEVELS, np.count_nonzero(given) / 2)
        if distinct < 2 or too_many or is_label or is_remarks(heading) or name in _FINDINGS:
            continue
        effects.append(
            Effect(
                name=name,
                unit=_unit_of(values, units),
                values=distinct,
                is_number=levels is None,
                blank=float(np.mean(~given)),
            )
        )
    return sorted(effects, key=lambda effect: effect.name in COORDINATES)


def _unit_of(values: Floats, units: dict[Unit, Ints]) -> Unit:
    given = ~np.isnan(values)
    alike = (unit for unit, group in units.items() if not differs_within(group, values, given))
    return next(alike, "visit")
