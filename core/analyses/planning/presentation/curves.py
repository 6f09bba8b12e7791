"""Precision or power against effort, and the least effort that reaches a target.

The advice comes from what a design is expected to give, which involves no chance. Surveys of the
advised size are then simulated and analysed in full, as a check on it.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from core.basics import words
from core.basics.work import Progress, Work, scaled
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table

_SEARCH_SHARE = 0.3
_WORST_DRAWN = 10
"""An error this many times the target is left off the figure, which it would flatten."""
_HOPELESS = 100
"""An error above this comes of expecting hardly a recapture, and is left blank."""
_MOST_UNANSWERED = 0.1
_SLACK = 0.15
"""The share by which simulated surveys may fall short of the target without a warning."""


@dataclass(frozen=True)
class Simulated:
    """What simulated surveys gave, with the error of simulation."""

    value: float
    se: float
    unanswered: float = 0
    """The share of them in which the analysis could give no estimate."""

    @classmethod
    def error(cls, misses: Sequence[float]) -> "Simulated":
        """The root mean square of some estimates' misses. Its error is by the delta method."""
        squares = np.square(misses)
        value = float(np.sqrt(squares.mean()))
        return cls(value, float(squares.std() / np.sqrt(squares.size) / max(2 * value, 1e-12)))


@dataclass(frozen=True)
class Design:
    """One way to survey. Each function takes an effort."""

    expected: Callable[[int], float]
    """The precision or power. It must improve with effort."""
    simulated: Callable[[int], Work[Simulated]]
    interval: Callable[[int], tuple[float, float]] | None = None
    """The 95% interval of a typical survey."""


@dataclass(frozen=True)
class Aim:
    """`effort` and `measure` are the axes. Precision must fall to the target; power is `rising`."""

    goal: str
    """The target and its conditions, as the start of a sentence."""
    effort: Column
    unit: str
    measure: Column
    simulated: Column
    target: float
    rising: bool
    cure: str
    """What to do when the target is out of reach."""
    decimals: int = 2
    """Those of an interval's ends."""

    def reached(self, value: float) -> bool:
        """Whether a precision or power is good enough."""
        return value >= self.target if self.rising else value <= self.target

    def belied(self, found: Simulated) -> bool:
        """Whether simulated surveys fell clearly short of the target."""
        if self.rising:
            return found.value + 2 * found.se < self.target * (1 - _SLACK)
        return found.value - 2 * found.se > self.target * (1 + _SLACK)


@dataclass
class _Advice:
    """What is known so far of one design."""

    curve: dict[int, float] = field(default_factory=dict)
    effort: int | None = None
    interval: tuple[float, float] | None = None
    simulated: Simulated | None = None


def explore(aim: Aim, designs: Mapping[str, Design], efforts: Sequence[int]) -> Work[Result]:
    """For each design, the least effort that reaches the target, from `efforts`' first to last."""
    advice = {name: _Advice() for name in designs}
    for done, (name, design) in enumerate(designs.items()):
        own, shown = advice[name], partial(_so_far, aim, advice, name)
        start, middle, end = (done + np.array([0, _SEARCH_SHARE, 1])) / len(designs)
        search = _least_effort(aim, design, efforts, own.curve)
        own.effort = yield from scaled(search, start, middle, name, partial=shown)
        if own.effort is not None:
            own.interval = design.interval(own.effort) if design.interval else None
            text = f"Simulating {name}"
            own.simulated = yield from scaled(
                design.simulated(own.effort), middle, end, text, partial=shown
            )
    points = (
        (name, effort, value if value <= _HOPELESS else None)
        for name, own in advice.items()
        for effort, value in own.curve.items()
    )
    columns = (Column("design", "Design"), aim.effort, aim.measure)
    return Result(
        _summary(aim, advice, efforts),
        tables=(
            _needed_table(aim, advice, efforts[0]),
            table("curve", "Each effort tried", columns, points),
        ),
        figures=(_figure(aim, advice),),
        notes=tuple(_doubts(aim, advice, efforts[-1])),
    )


def _least_effort(
    aim: Aim, design: Design, efforts: Sequence[int], curve: dict[int, float]
) -> Work[int | None]:
    """Draw the curve until two efforts have reached the target, then halve the gap at it."""
    enough: list[int] = []
    too_little = efforts[0] - 1
    for step, effort in enumerate(efforts):
        curve[effort] = design.expected(effort)
        yield Progress(step / len(efforts))
        if aim.reached(curve[effort]):
            enough.append(effort)
        else:
            too_little, enough = effort, []
        if len(enough) == 2:
            break
    if not enough:
        return None
    least = enough[0]
    while least - too_little > 1:
        middle = (least + too_little) // 2
        if aim.reached(design.expected(middle)):
            least = middle
        else:
            too_little = middle
        yield Progress(1)
    return least


def _so_far(aim: Aim, advice: Mapping[str, _Advice], name: str) -> Result:
    return Result(f"Working on {name}.", figures=(_figure(aim, advice),))


def _beyond(aim: Aim, advice: Mapping[str, _Advice], most: int) -> str:
    names = [name for name, own in advice.items() if own.effort is None]
    return f"out of reach with {words.listed(names, 'or')}, even at {most:,} {aim.unit}"


def _summary(aim: Aim, advice: Mapping[str, _Advice], efforts: Sequence[int]) -> str:
    possible = {name: own for name, own in advice.items() if own.effort is not None}
    if not possible:
        return f"{aim.goal} is {_beyond(aim, advice, efforts[-1])}."
    ways = []
    for name, own in possible.items():
        about = "at most" if own.effort == efforts[0] else "about"
        ways.append(f"{about} {own.effort:,} {aim.unit} with {name}")
    summary = f"{aim.goal} needs {words.listed(ways, 'or')}."
    name, first = next(iter(possible.items()))
    if first.interval:
        lower, upper = (f"{end:,.{aim.decimals}f}" for end in first.interval)
        summary += f" With {name}, a typical 95% interval would then be {lower} to {upper}."
    return summary


def _doubts(aim: Aim, advice: Mapping[str, _Advice], most: int) -> list[Note]:
    notes = []
    if any(own.effort is None for own in advice.values()):
        text = f"The target is {_beyond(aim, advice, most)}. {aim.cure}"
        notes.append(Note("warning", "out-of-reach", text))
    for name, own in advice.items():
        if own.simulated and aim.belied(own.simulated):
            text = (
                f"With {name}, simulated surveys of {own.effort:,} {aim.unit} reached "
                f"{own.simulated.value:.3f}, where the target is {aim.target:g}. So small a survey "
                "does worse than expected: plan for more."
            )
            notes.append(Note("warning", "short-of-target", text))
        if own.simulated and own.simulated.unanswered > _MOST_UNANSWERED:
            text = (
                f"With {name}, {words.percent(own.simulated.unanswered)} of the simulated surveys "
                f"of {own.effort:,} {aim.unit} gave no estimate: plan for more."
            )
            notes.append(Note("warning", "not-identifiable", text))
    return notes


def _needed_table(aim: Aim, advice: Mapping[str, _Advice], least: int) -> Table:
    def warning(own: _Advice) -> str | None:
        if own.simulated is None:
            return "Out of reach"
        if aim.belied(own.simulated):
            return "Simulated surveys fell short"
        if own.simulated.unanswered > _MOST_UNANSWERED:
            return "Many simulated surveys gave no estimate"
        return "Fewer might do" if own.effort == least else None

    columns = (
        Column("design", "Design"),
        aim.effort,
        Column("lower", "Typical lower 95%", aim.decimals),
        Column("upper", "Typical upper 95%", aim.decimals),
        aim.simulated,
        Column("simulated_se", "Simulation SE", 3, "The standard error of the simulated figure."),
        Column("warning", "Warning"),
    )
    rows = (
        (
            name,
            own.effort,
            *(own.interval or (None, None)),
            own.simulated and own.simulated.value,
            own.simulated and own.simulated.se,
            warning(own),
        )
        for name, own in advice.items()
    )
    return table("needed", "The effort needed", columns, rows)


def _figure(aim: Aim, advice: Mapping[str, _Advice]) -> Figure:
    marks = [series("level", "Target", y=[aim.target], colour=-1, muted=True)]
    for place, (name, own) in enumerate(advice.items()):
        drawn = own.curve
        if not aim.rising:
            near = {x: y for x, y in drawn.items() if 0 < y <= _WORST_DRAWN * aim.target}
            drawn = near or {x: y for x, y in drawn.items() if 0 < y < np.inf}
        x, y = list(drawn), list(drawn.values())
        marks += [
            series("line", "", x, y, colour=place),
            series("points", name, x, y, colour=place),
        ]
    return Figure(
        key="effort",
        title=f"{aim.measure.label} against effort",
        x_label=aim.effort.label,
        y_label=aim.measure.label,
        series=tuple(marks),
        caption=aim.measure.help,
        log_x=True,
        log_y=not aim.rising,
        y_range=(0, 1.02) if aim.rising else None,
    )


def rising_efforts(least: int, most: int, factor: float) -> list[int]:
    """Whole numbers from `least` to `most`, each about `factor` times the last."""
    least = min(least, most)
    steps = max(2, round(np.log(most / least) / np.log(factor)) + 1)
    return np.unique(np.geomspace(least, most, steps).round().astype(int)).tolist()
