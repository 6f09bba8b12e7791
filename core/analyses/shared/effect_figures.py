"""Plots of a parameter at each level of its factors, and along a covariate."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from core.basics import words
from core.basics.arrays import Floats
from core.inference.effects import Curve, Levels
from core.inference.estimates import Estimates
from core.inference.wording import Wording
from core.vocabulary.figures import Figure, Series, series

MOST_GROUPS = 12
_HIGH = 0.9
"""Where everything drawn is above this, the axis does not reach down to 0."""
_DECIMALS = 7


def levels_figure(levels: Levels, wording: Wording, *, y_label: str = "") -> Figure:
    """Time, or else the first factor, lies along the axis. The other factors have colours."""
    title = words.capitalised(wording.parameters[levels.parameter])
    factors = list(levels.cases[0])
    along = wording.time if wording.time in factors else next(iter(factors), "")
    names = list(dict.fromkeys(case.get(along, "") for case in levels.cases))
    groups: dict[str, list[int]] = {}
    for place, case in enumerate(levels.cases):
        others = {name: level for name, level in case.items() if name != along}
        groups.setdefault(group_name(others, wording), []).append(place)
    marks: list[Series] = []
    drawn = list(groups.items())[:MOST_GROUPS]
    for colour, (name, places) in enumerate(drawn):
        x = np.array([names.index(levels.cases[at].get(along, "")) for at in places], dtype=float)
        x += side_step(colour, len(drawn))
        if along and along == wording.time:
            marks.append(series("line", x=x, y=levels.estimates.value[places], colour=colour))
        marks += points(levels.estimates, places, x=x, name=name, colour=colour)
    caption = "With 95% intervals."
    if levels.estimates.at_bound.any():
        caption += " A hollow point lies on a bound."
    if len(groups) > MOST_GROUPS:
        caption += f" The first {MOST_GROUPS} of {len(groups)} groups are drawn."
    if levels.means:
        caption += f" Estimates are {at_means(levels.means, wording)}."
    if along in wording.periods:
        names = [words.capitalised(wording.level(along, name)) for name in names]
    return Figure(
        key=levels.parameter,
        title=title,
        x_label="" if along in wording.periods else words.capitalised(wording.effect(along)),
        y_label=y_label or title,
        series=tuple(marks),
        caption=caption,
        y_range=axis_range([levels.estimates]),
        x_names=tuple(name or "Throughout" for name in names),
    )


def side_step(group: int, groups: int) -> float:
    """How far, as a share of a step along the axis, a group stands aside for the others."""
    return (group - (groups - 1) / 2) * min(0.08, 0.5 / groups)


def points(
    estimates: Estimates, places: Sequence[int], *, x: Floats, name: str, colour: int
) -> Iterator[Series]:
    """Some estimates with their whiskers. Those on a bound are hollow."""
    y, lower, upper = (part[list(places)] for part in _rounded(estimates))
    hollow = estimates.at_bound[list(places)]
    solid = np.where(hollow, np.nan, y)
    yield series("points", name, x=x, y=solid, lower=lower, upper=upper, colour=colour)
    if hollow.any():
        yield series(
            "points",
            x=x[hollow],
            y=y[hollow],
            lower=lower[hollow],
            upper=upper[hollow],
            colour=colour,
            muted=True,
        )


def curve_figure(curve: Curve, wording: Wording, *, y_label: str = "") -> Figure:
    """A line with its band, for each group."""
    name = words.capitalised(wording.parameters[curve.parameter])
    covariate = wording.effect(curve.covariate)
    marks = []
    for colour, (case, line) in enumerate(zip(curve.cases, curve.lines, strict=True)):
        y, lower, upper = _rounded(line)
        marks.append(series("band", x=curve.x, lower=lower, upper=upper, colour=colour))
        marks.append(series("line", group_name(case, wording), x=curve.x, y=y, colour=colour))
    held = " ".join(filter(None, [wording.conditions(curve.held), at_means(curve.means, wording)]))
    return Figure(
        key=f"{curve.parameter}_{curve.covariate}",
        title=f"{name} and {covariate}",
        x_label=words.capitalised(covariate),
        y_label=y_label or name,
        series=tuple(marks),
        caption=f"With its 95% interval{', ' if held else ''}{held}.",
        y_range=axis_range(curve.lines),
    )


def group_name(case: Mapping[str, str], wording: Wording) -> str:
    """As a legend has it. The level of one factor is bare, as it is in every other figure."""
    return ", ".join(
        wording.level(name, level) if name in wording.periods or _is_code(level) else level
        for name, level in case.items()
    )


def _is_code(level: str) -> bool:
    return level.casefold() in ("yes", "no") or (level.isdecimal() and len(level) < 4)


def at_means(means: Mapping[str, float], wording: Wording) -> str:
    """ "at the mean length (mm) of 41.5"; nothing if there are no covariates."""
    held = [f"{wording.effect(name)} of {words.number(mean, 3)}" for name, mean in means.items()]
    return f"at the mean {words.listed(held)}" if held else ""


def axis_range(drawn: Sequence[Estimates]) -> tuple[float, float]:
    """From 0 to 1, with a margin; or the top of that alone, as for a daily survival."""
    values = np.concatenate([part for each in drawn for part in (each.value, each.lower)])
    least = float(values[~np.isnan(values)].min(initial=1))
    low = least if _HIGH < least < 1 else 0
    margin = 0.03 * (1 - low)
    return low - margin, 1 + margin


def _rounded(estimates: Estimates) -> list[Floats]:
    """A project saves every figure, and none needs more."""
    return [part.round(_DECIMALS) for part in (estimates.value, estimates.lower, estimates.upper)]
