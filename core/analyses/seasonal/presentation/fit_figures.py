"""The figures of a seasonal fit: the model over the estimates, and the residuals."""

from datetime import date

import numpy as np

from core.analyses.seasonal.inputs.problem import Problem
from core.basics import words
from core.basics.arrays import Floats
from core.vocabulary.figures import Figure, Series, series


def fit_figure(problem: Problem, curve: Floats) -> Figure:
    """The model's frog total over the estimates."""
    observed = problem.observed
    dated = observed.first_year is not None
    line = series("line", "Model", observed.axis(np.arange(curve.size)), curve)
    return Figure(
        "fit",
        "The model and the estimates",
        x_label="Date" if dated else "Week",
        y_label="Frogs (log scale)",
        series=(line, *_points(problem, observed.estimates)),
        x_dates=dated,
        log_y=True,
    )


def residual_figure(problem: Problem, residuals: Floats) -> Figure:
    """Each estimate's residual, in order of time."""
    dated = problem.observed.first_year is not None
    return Figure(
        "residuals",
        "How far each estimate is from the model",
        x_label="Date" if dated else "Week",
        y_label="Residual (log scale)",
        series=(series("level", y=[0], colour=-1), *_points(problem, residuals)),
        caption="A long run of points on one side of zero is a pattern that the model misses.",
        x_dates=dated,
    )


def _points(problem: Problem, y: Floats) -> list[Series]:
    """A point for each estimate, which a click leaves out or takes back."""
    observed, names, marks = problem.observed, problem.observed.names, []
    for label, which in (("Estimates", problem.kept), ("Left out", ~problem.kept)):
        places = np.flatnonzero(which)
        if places.size:
            points = series(
                "points",
                label,
                x=observed.axis(observed.weeks[places]),
                y=y[places],
                colour=1,
                muted=label == "Left out",
                ids=[str(names[at]) for at in places],
                tips=[_tip(names[at], observed.estimates[at]) for at in places],
            )
            marks.append(points)
    return marks


def _tip(name: date | int, estimate: float) -> str:
    when = name if isinstance(name, date) else f"Week {name}"
    return f"{when}: {words.number(estimate)}"
