"""seasonal.profile: how the loss rises as each parameter is held away from its best value."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from core.analyses.seasonal.estimators.model import WEEKLY, listed_parameters, meaning
from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.precision import loss_limit, precision_of, standard_errors
from core.analyses.seasonal.estimators.search import Search, minimise
from core.analyses.seasonal.fit import RATES_ARE_WEEKLY, doubts, search_for
from core.analyses.seasonal.inputs.problem import (
    FIT_INPUTS,
    SAME_FIT,
    FitSettings,
    methods_of,
    problem_of,
    references_of,
)
from core.basics.arrays import Floats, Ints
from core.basics.errors import InputError
from core.basics.work import Progress, Work, scaled
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, table

_NEAR = np.array([0.5, 1, 1.5, 2, 2.5, 3, 4, 6])
"""Where the profile is sampled around the best value, in standard errors."""
_RIVALS = 3
_FLAT = "Flat: any value fits"


@dataclass(frozen=True, eq=False)
class Profile:
    """The least loss at each value of one parameter."""

    name: str
    best: float
    values: Floats
    losses: Floats
    least: float
    limit: float

    @property
    def interval(self) -> tuple[float, float]:
        """The outermost values that fit well enough. Near a minimum, the root of the rise is
        straight.
        """
        roots = np.sqrt(np.maximum(np.minimum(self.losses, 1e12) - self.least, 0))
        level = max(self.limit - self.least, 0) ** 0.5
        inside, ends = np.flatnonzero(roots <= level), []
        for near, far in ((inside[0], inside[0] - 1), (inside[-1], inside[-1] + 1)):
            within = 0 <= far < roots.size
            ends.append(
                float(
                    np.interp(level, roots[[near, far]], self.values[[near, far]])
                    if within
                    else self.values[near]
                )
            )
        return ends[0], ends[1]

    @property
    def verdict(self) -> str | None:
        """Whether the ends of the parameter's whole range fit well enough."""
        low, high = self.losses[[0, -1]] <= self.limit
        if low and high:
            return _FLAT
        if low:
            return "No lower limit"
        return "No upper limit" if high else None


def _held(objective: Objective, place: int, starts: Floats) -> Work[Search]:
    """Minimise over the other parameters, from starts [start, parameter] that give this one its
    values.
    """

    def residuals(points: Floats, members: Ints) -> tuple[Floats, Floats]:
        errors, slopes = objective.residuals(points, members)
        slopes[:, :, place] = 0
        return errors, slopes

    for search in minimise(residuals, starts, tolerance=1e-6):  # noqa: B007
        yield Progress(0)
    return search


def profile_of(objective: Objective, search: Search, place: int) -> Work[Profile]:
    """Sample the whole range, and finely near the best; then try each point from its neighbours'
    fits.
    """
    best, least = search.points[search.best], float(search.losses[search.best])
    freedom, values = objective.freedom, objective.values(best)
    se = np.nan_to_num(
        standard_errors(objective.errors(values[None])[1][0], least / freedom)[place]
    )
    near = np.tile(values, (2 * _NEAR.size, 1))
    near[:, place] = np.clip(values[place] + se * np.append(_NEAR, -_NEAR), 0, objective.top[place])
    grid = np.unique(
        np.round([*np.linspace(0, 1, 15), *objective.points(near)[:, place], best[place]], 12)
    )
    _, distinct = np.unique(np.round(search.losses, 3), return_index=True)
    rivals = np.vstack([best, search.points[distinct[1:_RIVALS]]])
    points, losses = np.tile(best, (grid.size, 1)), np.full(grid.size, np.inf)
    starts = np.repeat(rivals[:, None], grid.size, axis=1)
    for _ in range(2):
        starts[..., place] = grid
        found = yield from _held(objective, place, starts.reshape(-1, best.size))
        tried = np.vstack([losses, found.losses.reshape(-1, grid.size)])
        ends = np.concatenate([points[None], found.points.reshape(starts.shape)])
        points, losses = ends[tried.argmin(axis=0), np.arange(grid.size)], tried.min(axis=0)
        starts = np.array([np.roll(points, shift, axis=0) for shift in (1, -1)])
    points[:, place], least = grid, min(least, float(losses.min()))
    return Profile(
        objective.free[place],
        float(values[place]),
        objective.values(points)[:, place],
        losses,
        least,
        loss_limit(least, freedom),
    )


def compute(data: Data, settings: FitSettings) -> Work[Result]:
    """Fit, and then profile each free parameter in turn."""
    problem = problem_of(data, settings)
    if not (free := problem.objective.free):
        raise InputError(
            "Every parameter is fixed, so there is nothing to profile. Free at least one."
        )
    search = yield from scaled(search_for(problem), 0, 0.1, "Fitting")
    assert search is not None
    profiles: list[Profile] = []
    for place, name in enumerate(free):
        text, done = f"Profiling {name}", 0.1 + 0.9 * place / len(free)
        shown = partial(Result, f"{text}.", figures=_figures(profiles))
        profiles.append(
            (
                yield from scaled(
                    profile_of(problem.objective, search, place), done, done, text, partial=shown
                )
            )
        )
    # The profiles judge for themselves what is determined, and need no standard error.
    notes = [
        note
        for note in doubts(problem, search, precision_of(problem.objective, search))
        if note.code not in ("not-identifiable", "at-bound")
    ]
    if flat := [each.name for each in profiles if each.verdict == _FLAT]:
        text = (
            f"A flat profile means that whatever value {listed_parameters(flat, 'or')} is given, "
            "the other parameters can make up for it, and the model fits about as well. More "
            "searching will not help. Fix it from the literature, or add seasons."
        )
        notes.insert(0, Note("warning", "not-identifiable", text))
    columns = (
        Column("name", "Parameter"),
        Column("meaning", "Meaning"),
        Column("estimate", "Estimate"),
        Column("lower", "Lower 95%"),
        Column("upper", "Upper 95%"),
        Column("warning", "Warning"),
    )
    rows = (
        (each.name, meaning(each.name), each.best, *each.interval, each.verdict)
        for each in profiles
    )
    return Result(
        summary=f"{_summary(profiles)} {problem.conditions}",
        values={"seed": settings.seed},
        tables=(table("parameters", "Profile intervals", columns, rows, RATES_ARE_WEEKLY),),
        figures=_figures(profiles),
        notes=(*notes, *problem.notes),
        methods=f"{methods_of(problem)} Each free parameter was then held at a series of values "
        "while the others were fitted again. Its 95% interval holds the values whose loss is "
        "within the limit set by an F test.",
        references=references_of(problem),
    )


def _summary(profiles: list[Profile]) -> str:
    sentences = []
    if bounded := [each.name for each in profiles if each.verdict is None]:
        sentences.append(f"The data bound {listed_parameters(bounded)} on both sides.")
    if one_sided := [each.name for each in profiles if each.verdict not in (None, _FLAT)]:
        subject = "They" if sentences else "The data"
        sentences.append(f"{subject} bound {listed_parameters(one_sided)} on one side only.")
    if flat := [each.name for each in profiles if each.verdict == _FLAT]:
        subject = "They" if sentences else "The data"
        sentences.append(
            f"{subject} say nothing about {listed_parameters(flat)}: the profile is flat."
        )
    return " ".join(sentences)


def _figures(profiles: list[Profile]) -> tuple[Figure, ...]:
    figures = []
    for each in profiles:
        ceiling = each.least + 5 * max(each.limit - each.least, 1e-9)
        inside = np.flatnonzero(each.losses <= ceiling)
        shown = slice(max(inside[0] - 1, 0), inside[-1] + 2)
        positive = each.values[shown][each.values[shown] > 0]
        logarithmic = (
            not each.name.startswith("a") and positive.size > 1 and positive[-1] > 100 * positive[0]
        )
        marks = (
            series(
                "line",
                "",
                each.values[shown],
                np.where(each.losses <= ceiling, each.losses, ceiling)[shown],
            ),
            series("points", "Best fit", [each.best], [each.least]),
            series("level", "95% limit", y=[each.limit], colour=1, muted=True),
        )
        caption = (
            "Values below the dashed line fit well enough. "
            f"{each.verdict + '.' if each.verdict else ''}"
        )
        figures.append(
            Figure(
                each.name,
                f"Profile of {each.name}",
                meaning(each.name) + (" (weekly)" if each.name in WEEKLY else ""),
                "Loss",
                marks,
                caption.strip(),
                log_x=bool(logarithmic),
            )
        )
    return tuple(figures)


ANALYSIS = Analysis(
    "seasonal.profile",
    "Profiles",
    "Which of the seasonal model's parameters can the data determine?",
    FIT_INPUTS,
    FitSettings,
    compute,
    slow=True,
    continuation=SAME_FIT,
)
