"""Tables and figures of simulated paths, and of the risk that builds up along them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core import words
from core.figures import Figure, Floats, Ints, Series, series
from core.inference.intervals import wilson
from core.results import Column

FAN_PATHS = 25
RISK_COLUMNS = (
    Column("probability", "Risk", 3, "The share of paths that had died out by then."),
    Column("lower", "Lower 95%", 3, "The error of simulation alone."),
    Column("upper", "Upper 95%", 3, "The error of simulation alone."),
)


@dataclass
class Outcome:
    """By year: the paths lost so far, and the sum of all paths' counts. And some paths to draw."""

    lost: Ints
    total: Floats
    shown: Floats

    @classmethod
    def empty(cls, years: int) -> "Outcome":
        return cls(np.zeros(years, np.int64), np.zeros(years), np.zeros((0, 0)))

    def record(
        self, years: Sequence[tuple[Floats, Floats]], start: float, threshold: float
    ) -> None:
        """Add a batch of paths: for each year, their counts at its end and their least in it."""
        ends, least = np.array(years).transpose(1, 2, 0)
        gone = np.maximum.accumulate(least < threshold, axis=1)
        self.lost = self.lost + gone.sum(axis=0)
        self.total = self.total + ends.sum(axis=0)
        if not self.shown.size:
            paths = ended(np.where(gone, 0, ends)[:FAN_PATHS], threshold)
            self.shown = np.column_stack([np.full(len(paths), start), paths])


def question(threshold: float, years: int, counting: str = "", since: str = "") -> str:
    """ "The risk of falling below 2 frogs within 20 years of the last estimate"."""
    parts = (words.number(threshold), counting, "within", words.count(years, "year"), since)
    return f"The risk of falling below {' '.join(filter(None, parts))}"


def varied(rate: Floats | float, amount: Floats | float, luck: Floats, most: float = 1) -> Floats:
    """A rate q drawn from [q(1 − amount), min(q(1 + amount), most)], by uniform `luck`."""
    low, high = rate * (1 - amount), np.minimum(rate * (1 + amount), most)
    return low + (high - low) * luck


def fan(years: Floats, paths: Floats, share: float = 1) -> Series:
    """Paths [path, point] as one series. With a `share` of the work done, only that many show."""
    paths = paths[: max(1, round(len(paths) * share))]
    x = np.tile([*years, np.nan], len(paths))
    y = np.pad(paths, ((0, 0), (0, 1)), constant_values=np.nan).ravel()
    return series("paths", f"{len(paths)} of the paths", x, y)


def ended(paths: Floats, threshold: float) -> Floats:
    """Paths drawn down to the threshold where they first fall below it, and no further."""
    below = np.cumsum(np.cumsum(paths < threshold, axis=-1), axis=-1)
    return np.where(below == 0, paths, np.where(below == 1, threshold, np.nan))


def risk_over_time(lost: Mapping[str, Ints], paths: int) -> Figure:
    """From the paths lost by the end of each year, under each named plan."""
    marks = []
    for place, (name, counts) in enumerate(lost.items()):
        years, (lower, upper) = np.arange(1, counts.size + 1), wilson(counts, paths)
        marks.append(series("band", "", years, lower=lower, upper=upper, colour=place))
        marks.append(
            series(
                "line" if counts.size > 1 else "points", name, years, counts / paths, colour=place
            )
        )
    caption = f"The share of {paths:,} paths that had died out, with 95% intervals."
    return Figure(
        "risk",
        "Risk over time",
        "Years",
        "Risk",
        tuple(marks),
        caption,
        y_range=(-0.03, 1.03),
        opens="paths",
    )
