"""The figures of one survival model, or of the average."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from core.analyses.shared.effect_figures import (
    MOST_GROUPS,
    curve_figure,
    group_name,
    levels_figure,
    points,
    side_step,
)
from core.analyses.survival.estimators.distinct_survivals import Survival
from core.analyses.survival.estimators.findings import Findings
from core.analyses.survival.estimators.study import PARAMETERS, occasion_of
from core.analyses.survival.inputs.sheet_study import SheetStudy
from core.analyses.survival.presentation.levels import (
    distinct_of,
    levels_of,
    named_curve,
    time_names,
)
from core.analyses.survival.presentation.phrases import wording_of
from core.inference.effects import Levels
from core.vocabulary.figures import Figure, Series, series

_MOST_NAMED = 8
"""The most intervals that an axis names one by one."""


def model_figures(study: SheetStudy, findings: Findings, model: str) -> Iterator[Figure]:
    """For survival and then capture: its band along each covariate, and each of its levels."""
    wording = wording_of(study)
    for parameter in PARAMETERS:
        y_label = f"Survival over {study.unit}" if parameter == "phi" else "Chance of capture"
        curves = [curve for curve in findings.curves[model] if curve.parameter == parameter]
        for curve in curves:
            yield curve_figure(named_curve(study, curve), wording, y_label=y_label)
        levels = levels_of(study, findings, model, parameter)
        if len(levels.cases) > 1 or (levels.cases and not curves):
            figure = levels_figure(levels, wording, y_label=y_label)
            if "time" in levels.cases[0]:
                figure = _over_time(study, figure, levels, distinct_of(findings, model, parameter))
            yield figure


def _over_time(
    study: SheetStudy, figure: Figure, levels: Levels, distinct: Sequence[Survival]
) -> Figure:
    """A line for each group, as in Figure 2 of Govindarajulu et al. (2005)."""
    names = time_names(study, levels.parameter)
    first = occasion_of(levels.parameter, 0)
    if len(names) <= _MOST_NAMED and (not study.whole or study.whole.is_yearly):
        x = np.arange(len(names), dtype=float)
        figure = replace(figure, x_names=tuple(names))
    else:
        times = np.arange(1.0, study.occasions + 1) if study.days is None else study.days
        x, dated = times[first : first + len(names)], study.days is not None
        axis = "date" if dated else "occasion"
        figure = replace(
            figure,
            x_names=(),
            x_label=axis.capitalize() if first else f"From this {axis} to the next",
            x_dates=dated,
            x_whole=not dated,
        )
    groups: dict[str, list[int]] = {}
    for place, case in enumerate(levels.cases):
        others = {name: level for name, level in case.items() if name != "time"}
        groups.setdefault(group_name(others, wording_of(study)), []).append(place)
    drawn = list(groups.items())[:MOST_GROUPS]
    gap = float(np.diff(x).min()) if x.size > 1 else 1.0
    marks: list[Series] = []
    for colour, (name, places) in enumerate(drawn):
        at = x[[distinct[place].interval or 0 for place in places]]
        at = at + gap * side_step(colour, len(drawn))
        marks.append(series("line", x=at, y=levels.estimates.value[places].round(7), colour=colour))
        marks += points(levels.estimates, places, x=at, name=name, colour=colour)
    return replace(figure, series=tuple(marks))
