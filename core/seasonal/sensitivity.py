"""seasonal.sensitivity: how the frog total answers to each survival rate, through time."""

import numpy as np

from core import references, words
from core.analysis import Analysis, Data
from core.figures import Figure, series
from core.results import Column, Result, table
from core.seasonal.births import BIRTHS, set_up
from core.seasonal.model import MEANINGS, SURVIVALS, YEAR, frogs_and_derivatives
from core.seasonal.options import FROM_A_FIT
from core.seasonal.projection import OVERFLOW, WEEK, ProjectionSettings


def compute(data: Data, settings: ProjectionSettings) -> Result:
    """Signed, exact derivatives of frogs with respect to a0, a1, a2 and a3."""
    setup, weeks = set_up(data, settings), range(settings.weeks + 1)
    slopes = frogs_and_derivatives(setup.cycle, settings.rates, SURVIVALS, weeks)[1][:, 0]
    held = np.isfinite(slopes).all(axis=1)
    last = slopes[held][-YEAR:]
    size = np.abs(last / len(last)).sum(axis=0)
    most, least = (SURVIVALS[place] for place in (size.argmax(), size.argmin()))
    summary = (
        f"By the end, the frog total answers most to {MEANINGS[most].lower()} ({most}), and least "
        f"to {MEANINGS[least].lower()} ({least}). A change of 0.001 in {most} moves it by about "
        f"{words.number(size.max() / 1000, 2)} frogs."
    )
    labels = [f"{name}: {MEANINGS[name].lower()}" for name in SURVIVALS]
    help = "The change in frogs for each unit of change in the rate, for small changes."
    columns = [
        Column(name, label, None, help) for name, label in zip(SURVIVALS, labels, strict=True)
    ]
    lines = (
        series("line", label, np.array(weeks) / YEAR, slopes[:, place], colour=place)
        for place, label in enumerate(labels)
    )
    return Result(
        summary if size.any() else "No survival rate changes the frog total by the end.",
        tables=(
            table(
                "sensitivity",
                "Sensitivity by week",
                (WEEK, *columns),
                ((week, *row) for week, row in enumerate(slopes.tolist())),
            ),
        ),
        figures=(
            Figure(
                "sensitivity",
                "Sensitivity of the frog total",
                "Years",
                "Frogs per unit of the rate",
                tuple(lines),
                "Below zero, a higher rate means fewer frogs that week, through crowding.",
            ),
        ),
        notes=(*setup.notes, *(() if held.all() else (OVERFLOW,))),
        methods=f"{setup.methods} Derivatives of the frog total with respect to each survival rate "
        "were computed exactly, by the complex-step method, and ranked by their mean size over the "
        "last year.",
        references=(references.ACKLEH_2010,),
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
