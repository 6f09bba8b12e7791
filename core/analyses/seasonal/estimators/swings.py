"""What a change to a weekly rate means for survival over a year."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from core.analyses.seasonal.estimators.model import SURVIVALS, YEAR, LifeCycle, meaning
from core.basics import words
from core.vocabulary.results import Column, Table, table

_ANIMALS = {"a0": "eggs", "a1": "tadpoles", "a2": "non-breeders", "a3": "breeders"}


def span_of(weeks: int) -> str:
    """ "a year" or "5 weeks"."""
    return "a year" if weeks == YEAR else words.count(weeks, "week")


def _weeks_met(name: str, cycle: LifeCycle) -> int | None:
    return cycle.weeks_met(name) if name in SURVIVALS else None


@dataclass(frozen=True, kw_only=True)
class Swing:
    """A rate's usual value, and the least and the most that a `change` makes of it."""

    name: str
    change: str
    usual: float
    least: float
    most: float
    weeks: int | None

    def survival(self, rate: float) -> float | None:
        """Survival through the stage, or through a year of it, before crowding: rate ^ weeks."""
        return None if self.weeks is None else rate**self.weeks

    @property
    def span(self) -> str | None:
        """The time that `survival` covers."""
        if self.weeks is None:
            return None
        return "hatching" if self.name == "a0" else span_of(self.weeks)

    @property
    def sentence(self) -> str:
        """The swing in terms of survival, or nothing for crowding."""
        if self.weeks is None:
            return ""
        usual, least, most = (
            words.percent(rate**self.weeks) for rate in (self.usual, self.least, self.most)
        )
        changed = f"is {least}" if self.least == self.most else f"runs from {least} to {most}"
        if self.name == "a0":
            return f"Survival of eggs is usually {usual}; {self.change} it {changed}."
        return (
            f"{self.name} acts every week: before crowding, survival of {_ANIMALS[self.name]} over "
            f"{self.span} is usually {usual}; {self.change} it {changed}."
        )


def yearly_swing(name: str, amount: float, rates: Mapping[str, float], cycle: LifeCycle) -> Swing:
    """Of a rate q that is drawn each year from [q(1 − amount), min(q(1 + amount), 1)]."""
    rate = float(rates[name])
    return Swing(
        name=name,
        change=f"with ± {words.percent(amount)}",
        usual=rate,
        least=rate * (1 - amount),
        most=min(rate * (1 + amount), 1.0),
        weeks=_weeks_met(name, cycle),
    )


def bad_year_swing(name: str, factor: float, rates: Mapping[str, float], cycle: LifeCycle) -> Swing:
    """Of a rate that a bad year multiplies."""
    bad = min(rates[name] * factor, 1.0)
    return Swing(
        name=name,
        change="in a bad year",
        usual=rates[name],
        least=bad,
        most=bad,
        weeks=_weeks_met(name, cycle),
    )


def swings_table(swings: Iterable[Swing], caption: str = "") -> Table:
    """Each swing in the rate itself, and in the survival that it adds up to."""
    columns = (
        Column("parameter", "Rate"),
        Column("meaning", "Meaning"),
        Column("change", "Change"),
        Column("least", "Least rate"),
        Column("most", "Greatest rate"),
        Column("span", "Survival over"),
        Column("usual_survival", "Usual", help="Survival over that time, before crowding."),
        Column("least_survival", "At worst"),
        Column("most_survival", "At best"),
    )
    rows = (
        (
            swing.name,
            meaning(swing.name),
            swing.change.removeprefix("with "),
            swing.least,
            swing.most,
            swing.span,
            swing.survival(swing.usual),
            swing.survival(swing.least),
            swing.survival(swing.most),
        )
        for swing in swings
    )
    text = (
        "a1, a2 and a3 are weekly, and a year's value holds in all of its weeks. No rate can pass "
        "1, and a range that is cut there has a mean below the usual rate."
    )
    return table(
        "variation",
        "What the changes mean for survival",
        columns,
        rows,
        f"{text} {caption}".strip(),
    )
