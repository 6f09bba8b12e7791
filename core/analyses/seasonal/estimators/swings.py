"""What a change to a weekly rate means for survival over a year."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.analyses.seasonal.estimators.extinction import Variation
from core.analyses.seasonal.estimators.model import SURVIVALS, LifeCycle
from core.simulation.years import Years, varied_range


@dataclass(frozen=True, kw_only=True)
class Swing:
    """A rate's usual value, and the least and the most that a change makes of it."""

    name: str
    amount: float | None
    """How far the rate strays each year. None is the change that a bad year makes."""
    usual: float
    least: float
    most: float
    weeks: int | None
    """How often an animal meets the rate in a year. None for crowding."""

    def survival(self, rate: float) -> float | None:
        """Survival through the stage, or through a year of it, before crowding: rate ^ weeks."""
        return None if self.weeks is None else rate**self.weeks


def yearly_swing(variation: Variation, rates: Mapping[str, float], cycle: LifeCycle) -> Swing:
    """Of a rate q that is drawn each year from [q(1 − f), min(q(1 + f), 1)].

    Source: Ackleh et al. (2010), section 4.4.
    """
    name, amount = variation.parameter, variation.amount
    rate = float(rates[name])
    least, most = map(float, varied_range(rate, amount))
    return Swing(
        name=name,
        amount=amount,
        usual=rate,
        least=least,
        most=most,
        weeks=_weeks_met(name, cycle),
    )


def swings_of(years: Years, rates: Mapping[str, float], cycle: LifeCycle) -> list[Swing]:
    """Of each rate that varies, and then of each q that a bad year makes min(q × factors, 1)."""
    swings = [
        yearly_swing(Variation(parameter=name, amount=years.amount), rates, cycle)
        for name in years.vary
    ]
    for name, factor in years.bad_year.items():
        bad = min(rates[name] * factor, 1.0)
        weeks = _weeks_met(name, cycle)
        swings.append(
            Swing(name=name, amount=None, usual=rates[name], least=bad, most=bad, weeks=weeks)
        )
    return swings


def _weeks_met(name: str, cycle: LifeCycle) -> int | None:
    return cycle.weeks_met(name) if name in SURVIVALS else None
