"""matrix.control: control methods ranked by the hours of work that they take."""

import numpy as np

from core import references, words
from core.analysis import Analysis, Data, Input
from core.data.findings import Checker
from core.data.layouts import METHODS
from core.data.matrices import read_methods
from core.errors import InputError
from core.figures import ranking
from core.matrix.analysis import SENSITIVITY, structure_notes
from core.matrix.model import MODEL, model_of
from core.matrix.spectrum import Spectrum
from core.results import Column, Note, Result, table
from core.settings import Settings


class ControlSettings(Settings):
    """There is nothing to set."""


def compute(data: Data, _settings: ControlSettings) -> Result:
    """A method's effect in an hour is sensitivity × catch per hour / the stage's stable share."""
    model, notes = model_of(data)
    model, sheet = model.adjustable(), data["methods"]
    check = Checker(sheet)
    catches = read_methods(check)
    notes += check.accept()
    spectrum = Spectrum(model.matrix())
    if spectrum.sensitivity is None or spectrum.stable is None:
        raise InputError(
            f"Methods are ranked by sensitivities. {structure_notes(model, spectrum)[0].text}"
        )
    slopes, rows = model.rate_sensitivities(spectrum.sensitivity), []
    for row in np.flatnonzero(check.used).tolist():
        method, rate, stage = (sheet.columns[name][row] for name in ("method", "rate", "stage"))
        model.check_rate(rate, sheet.place(row, "rate"))
        share = spectrum.stable[model.stage_named(stage, sheet.place(row, "stage"))]
        slope = slopes[model.rates.names.index(rate)]
        effect = slope * catches[row] / share if share > 0 and np.isfinite(slope) else np.nan
        rows.append(
            (method, rate, stage, catches[row], slope, share, effect if effect > 0 else np.nan)
        )
    rows.sort(key=lambda each: -np.nan_to_num(each[-1]))
    best, useless = rows[0][-1], [each[0] for each in rows if np.isnan(each[-1])]
    if useless:
        text = (
            f"No hours can be given for {words.listed(useless)}: the catch is 0, the stage is "
            "empty in the long run, or a lower rate does not lower λ."
        )
        notes.append(Note("warning", "no-effect", text))
    summary = f'"{rows[0][0]}" lowers growth the most for each hour of work.'
    if len(rows) - len(useless) > 1:
        summary += (
            f" One hour of it is worth {words.number(best / rows[1][-1], 2)} hours of the next "
            f'best, "{rows[1][0]}".'
        )
    columns = (
        Column("method", "Method"),
        Column("hours", "Hours", 1, "The hours that do as much as one hour of the best method."),
        Column("rate", "Rate"),
        Column("stage", "Stage"),
        Column("catch_per_hour", "Catch per hour"),
        SENSITIVITY,
        Column("stable", "Stable share"),
    )
    worth = {each[0]: 100 * each[-1] / best for each in rows}
    return Result(
        "None of these methods lowers growth." if np.isnan(best) else summary,
        tables=(
            table(
                "methods",
                "Methods by effort",
                columns,
                ((r[0], best / r[-1], *r[1:-1]) for r in rows),
            ),
        ),
        figures=()
        if np.isnan(best)
        else (
            ranking(
                "methods",
                "What an hour of work does",
                "Effect on λ (% of the best method's)",
                worth,
            ),
        ),
        notes=(*structure_notes(model, spectrum), *notes),
        methods=(
            "A method's effect for each hour was the sensitivity of λ to the rate that it "
            "lowers, times its catch per hour, divided by the stable share of the stage that it "
            "removes (Govindarajulu et al. 2005). This holds for small removals, with no "
            "compensation through density."
        ),
        references=(references.GOVINDARAJULU_2005,),
    )


ANALYSIS = Analysis(
    "matrix.control",
    "Control effort",
    "Which control method does the most for an hour of work?",
    (*MODEL, Input("Control methods", {"methods": (METHODS.name,)}, companion=True)),
    ControlSettings,
    compute,
)
