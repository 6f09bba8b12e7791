"""seasonal.sensitivity: how the frog total answers to each survival rate, through time."""

import numpy as np

from core.analyses.seasonal.estimators.model import (
    MEANINGS,
    SURVIVALS,
    YEAR,
    frogs_and_derivatives,
    rate_named,
)
from core.analyses.seasonal.inputs.births import BIRTHS, set_up
from core.analyses.seasonal.inputs.options import FROM_A_FIT
from core.analyses.seasonal.inputs.outlook import Outlook
from core.analyses.seasonal.projection import OVERFLOW, WEEK, ProjectionSettings
from core.basics import words
from core.basics.arrays import Floats
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Result, table


def compute(data: Data, settings: ProjectionSettings) -> Result:
    """Signed, exact derivatives of frogs with respect to a0, a1, a2 and a3."""
    setup, outlook = set_up(data, settings), Outlook.of(settings)
    weeks = range(outlook.week + settings.weeks + 1)
    frogs, derivatives = frogs_and_derivatives(setup.cycle, settings.rates, SURVIVALS, weeks)
    slopes = derivatives[:, 0]
    finite = np.isfinite(slopes).all(axis=1)
    labels = [f"{name}: {MEANINGS[name].lower()}" for name in SURVIVALS]
    help = "The change in frogs for each unit of change in the rate, for small changes."
    columns = [
        Column(name, label, None, help) for name, label in zip(SURVIVALS, labels, strict=True)
    ]
    rows = ((week, *row) for week, row in enumerate(slopes.tolist()))
    lines = (
        series("line", label, outlook.years(len(weeks)), slopes[:, place], colour=place)
        for place, label in enumerate(labels)
    )
    figure = Figure(
        "sensitivity",
        "Sensitivity of the frog total",
        outlook.axis,
        "Frogs per unit of the rate",
        (*lines, *outlook.marks),
        "a1, a2 and a3 are weekly rates. Below zero, a higher rate means fewer frogs that week, "
        "through crowding.",
    )
    return Result(
        summary=outlook.headline(_summary(slopes[finite]), "a ranking of the rates"),
        values=outlook.values,
        tables=(
            table("sensitivity", "Sensitivity by week", (WEEK, *columns), rows, outlook.caption),
        ),
        figures=(figure,),
        notes=(*setup.notes, *(() if finite.all() else (OVERFLOW,))),
        methods=f"{setup.methods} {outlook.described(frogs[outlook.week, 0])} Derivatives of the "
        "frog total with respect to each survival rate, changed in every week since the first "
        "season began, were computed exactly, by the complex-step method. They were ranked by "
        "their mean size over the last year.",
        references=(references.ACKLEH_2010,),
    )


def _summary(slopes: Floats) -> str:
    """From the derivatives [week, rate], judged by their mean size over the last year."""
    last_year = slopes[-YEAR:]
    size = np.abs(last_year / len(last_year)).sum(axis=0)
    weeks = f"weeks {len(slopes) - len(last_year):,} to {len(slopes) - 1:,}"
    if not size.any():
        return f"No survival rate changes the frog total in {weeks}."
    most, least = SURVIVALS[size.argmax()], SURVIVALS[size.argmin()]
    return (
        f"In {weeks} since the first season began, the frog total answers most to "
        f"{rate_named(most)}, and least to {rate_named(least)}. A lasting change of 0.001 in "
        f"{most} moves it by about {words.number(size.max() / 1000, 2)} frogs, on average."
    )


ANALYSIS = Analysis(
    "seasonal.sensitivity",
    "Sensitivity",
    "Which stage's survival matters most?",
    (BIRTHS,),
    ProjectionSettings,
    compute,
    continuation=FROM_A_FIT,
)
