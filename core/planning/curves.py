"""Precision or power against effort, and the least effort that reaches a target."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from core import words
from core.analysis import Work, scaled
from core.figures import Figure, series
from core.results import Column, Note, Result, table

Trial = Callable[[int], Work[float]]
"""From an effort to the precision or power that simulated surveys reach with it."""


@dataclass
class Study:
    """`effort` and `measure` are the axes. Precision must fall to the target, and power rise
    to it.
    """

    effort: Column
    measure: Column
    target: float
    rising: bool
    cure: str
    """What to do when the target is out of reach."""
    curves: dict[str, dict[int, float]] = field(default_factory=dict)

    def reached(self, value: float) -> bool:
        """Whether a result is good enough."""
        return value >= self.target if self.rising else value <= self.target

    def needed(self, design: str) -> int | None:
        """The effort at which a curve crosses the target for good, between the efforts tried."""
        efforts, values = (
            np.array(each) for each in zip(*sorted(self.curves[design].items()), strict=True)
        )
        short = [at for at, value in enumerate(values) if not self.reached(value)]
        if not short or short[-1] == efforts.size - 1:
            return None if short else int(efforts[0])
        pair = slice(short[-1], short[-1] + 2)
        scale = np.asarray if self.rising else lambda x: -np.log(np.maximum(x, 1e-9))
        return int(
            np.ceil(
                np.exp(np.interp(scale(self.target), scale(values[pair]), np.log(efforts[pair])))
                - 1e-9
            )
        )

    def figure(self) -> Figure:
        """The curves so far."""
        marks = [series("level", "Target", y=[self.target], colour=-1, muted=True)]
        for place, (name, curve) in enumerate(self.curves.items()):
            x, y = list(curve), list(curve.values())
            marks += [
                series("line", "", x, y, colour=place),
                series("points", name, x, y, colour=place),
            ]
        title = f"{self.measure.label} against effort"
        return Figure(
            "effort",
            title,
            self.effort.label,
            self.measure.label,
            tuple(marks),
            self.measure.help,
            log_x=True,
            log_y=not self.rising,
            y_range=(0, 1.02) if self.rising else None,
        )


def explore(
    study: Study, trials: Mapping[str, Trial], efforts: Sequence[int], unit: str
) -> Work[Result]:
    """Raise each design's effort until two steps in a row have reached the target."""
    for done, (design, trial) in enumerate(trials.items()):
        curve = study.curves[design] = {}
        for step, effort in enumerate(efforts):
            start, text = (done + step / len(efforts)) / len(trials), f"{design}: {effort:,} {unit}"
            shown = partial(
                lambda text: Result(f"Simulating {text}.", figures=(study.figure(),)), text
            )
            curve[effort] = yield from scaled(
                trial(effort), start, start + 1 / len(efforts) / len(trials), text, shown
            )
            if step and all(map(study.reached, list(curve.values())[-2:])):
                break
    needed = {design: study.needed(design) for design in trials}
    possible = [f"{effort:,} {unit} with {design}" for design, effort in needed.items() if effort]
    beyond = (
        f"with {words.listed((d for d, effort in needed.items() if not effort), 'or')}, even at "
        f"{efforts[-1]:,} {unit}"
    )
    notes = (
        []
        if all(needed.values())
        else [Note("warning", "out-of-reach", f"The target is out of reach {beyond}. {study.cure}")]
    )
    which = Column("design", "Design")
    return Result(
        f"The target needs about {words.listed(possible, 'or')}."
        if possible
        else f"The target is out of reach {beyond}.",
        tables=(
            table(
                "needed",
                "The effort needed",
                (which, study.effort, Column("warning", "Warning")),
                ((d, e, None if e else "Out of reach") for d, e in needed.items()),
            ),
            table(
                "curve",
                "Each effort tried",
                (which, study.effort, study.measure),
                ((d, *point) for d, each in study.curves.items() for point in each.items()),
            ),
        ),
        figures=(study.figure(),),
        notes=tuple(notes),
    )


def rising_efforts(least: int, most: int, factor: float) -> list[int]:
    """Whole numbers from `least` to `most`, each about `factor` times the last."""
    steps = max(2, round(np.log(most / min(least, most)) / np.log(factor)) + 1)
    return np.unique(np.geomspace(min(least, most), most, steps).round().astype(int)).tolist()
