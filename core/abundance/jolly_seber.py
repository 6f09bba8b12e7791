"""abundance.jolly_seber: size, survival and recruits of an open population."""

from typing import Any

import numpy as np

from core import references, words
from core.abundance import display
from core.analysis import Analysis, Data
from core.data.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.cohorts import Counts
from core.data.narrowing import NarrowSettings
from core.errors import InputError
from core.figures import Figure, Floats, series
from core.inference.intervals import Z95
from core.results import Column, Note, Result, table

_QUANTITIES = {
    "estimate": ("Population size", "Animals"),
    "survival": ("Survival to the next occasion", "Survival"),
    "recruits": ("Recruits by the next occasion", "Animals"),
}


def _next(values: Floats) -> Floats:
    return np.append(values[1:], np.nan)


def estimate(counts: Counts, by_last: Floats) -> dict[str, tuple[Floats, Floats]]:
    """Each quantity and its standard error, with the small-sample corrections and Jolly's
    variances.

    Occasions without a catch tell nothing, and are passed over: survival runs across them.
    """
    held = counts.caught > 0
    later = by_last[np.ix_(held, held)]
    n, m, released = (
        each[held].astype(float) for each in (counts.caught, counts.recaptured, counts.released)
    )
    r = later.sum(axis=0)  # released then, and caught again
    z = (
        np.cumsum(r) - r - np.cumsum(later.sum(axis=1))
    )  # marked before, missed then, and caught later
    with np.errstate(divide="ignore", invalid="ignore"):
        marked = m + (released + 1) * z / (r + 1)
        marked[-1] = np.nan
        size = np.maximum((n + 1) * marked / (m + 1), n)
        size[0] = np.nan
        at_large, thin = marked - m + released, 1 / r - 1 / released
        survival = _next(marked) / at_large
        recruits = _next(size) - survival * (size - n + released)
        of_size = size * (size - n) * (at_large / marked * thin + (size - marked) / (size * m))
        spread = (marked - m) * at_large / marked**2 * thin
        of_survival = survival**2 * (_next(spread) + (marked - m) / at_large * thin)
        unmarked = (size - n) * (size - marked) / m
        of_recruits = (
            recruits**2 * _next(spread)
            + (marked - m) / at_large * (survival * released * (size - marked) / marked) ** 2 * thin
            + (size - n)
            * (_next(size) - recruits)
            * (size - marked)
            * (1 - survival)
            / (size * at_large)
            + _next(unmarked)
            + survival**2 * unmarked
        )
        found = {}
        for name, value, variance in zip(
            _QUANTITIES,
            (size, survival, recruits),
            (of_size, of_survival, of_recruits),
            strict=True,
        ):
            whole = np.full((2, held.size), np.nan)
            whole[:, held] = value, np.sqrt(variance)
            found[name] = tuple(np.where(np.isfinite(whole), whole, np.nan))
    return found


def compute(data: Data, settings: NarrowSettings) -> Result:
    """Estimate each occasion but the first and the last."""
    counts, notes = counts_of(data, settings)
    name = data["captures"].name
    if counts.by_last is None:
        raise InputError(
            f"{name} does not say when each recapture was last caught, which Jolly-Seber needs. "
            "Use a log of tagged animals, capture histories, or the columns last_1, last_2, …"
        )
    if np.count_nonzero(counts.caught) < 3 or not counts.recaptured.any():
        raise InputError(f"{name} needs captures on three occasions or more, and some recaptures.")
    found = estimate(counts, counts.by_last)
    bounds = {key: (value - Z95 * se, value + Z95 * se) for key, (value, se) in found.items()}
    bounds["estimate"] = np.maximum(bounds["estimate"][0], counts.caught), bounds["estimate"][1]
    size, survival, recruits = (found[key][0] for key in _QUANTITIES)
    few, odd = (counts.recaptured < 7) & ~np.isnan(size), (survival > 1) | (recruits < 0)
    for which, code, text in (
        (
            few,
            "few-recaptures",
            "Fewer than 7 recaptures on {}: the estimates and their errors are unreliable there.",
        ),
        (
            odd,
            "out-of-range",
            "Survival above 1, or negative recruitment, on {}. Neither can be true: they come of "
            "sampling error, and mean high survival or few recruits.",
        ),
    ):
        if which.any():
            notes.insert(
                0,
                Note(
                    "warning",
                    code,
                    text.format(words.numbered("occasion", counts.occasion[which].tolist())),
                ),
            )
    text = (
        "The method gives no size for the first and last occasions, and no survival or recruits "
        "for the last two."
    )
    notes.append(Note("info", "no-estimate", text))
    columns = [display.OCCASION, display.DATE]
    cells: list[Any] = [counts.occasion, counts.dates]
    for key, label, decimals in (
        ("estimate", "Size", 0),
        ("survival", "Survival", 3),
        ("recruits", "Recruits", 0),
    ):
        stem = "" if key == "estimate" else f"{key}_"
        columns += [
            Column(key, label, decimals),
            *(
                Column(stem + k, text, decimals)
                for k, text in (("se", "SE"), ("lower", "Lower"), ("upper", "Upper"))
            ),
        ]
        cells += [*found[key], *bounds[key]]
    warnings = [
        "Out of range" if b else "Few recaptures" if a else None
        for a, b in zip(few, odd, strict=True)
    ]
    axis = display.time_axis(counts)
    figures = (
        Figure(
            key,
            title,
            axis.label,
            y_label,
            (
                series(
                    "points", "", axis.x, found[key][0], lower=bounds[key][0], upper=bounds[key][1]
                ),
            ),
            "With 95% intervals.",
            x_dates=axis.dates,
            x_whole=not axis.dates,
        )
        for key, (title, y_label) in _QUANTITIES.items()
    )
    return Result(
        f"The population ranged from {np.nanmin(size):,.0f} to {np.nanmax(size):,.0f} animals, "
        f"and median survival from one occasion to the next was {np.nanmedian(survival):.2f}."
        if not np.isnan(survival).all()
        else "Survival cannot be estimated from these data.",
        tables=(
            table(
                "estimates",
                "Jolly-Seber estimates",
                (*columns, display.WARNING),
                zip(*cells, warnings, strict=True),
                "Lower and upper are 95% limits.",
            ),
        ),
        figures=tuple(figures),
        notes=tuple(notes),
        methods=(
            "Size, apparent survival and recruitment were estimated by the Jolly-Seber method, "
            "with its small-sample corrections (Seber 1982). It takes all animals to be equally "
            "catchable, and emigration to be for good. Standard errors are for sampling alone, "
            "and intervals are normal."
        )
        + settings.narrowing,
        references=(references.SEBER_1982,),
    )


ANALYSIS = Analysis(
    "abundance.jolly_seber",
    "Jolly-Seber",
    "How many animals are there, as they die and are recruited?",
    (CAPTURES, NIGHT_RECORDS),
    NarrowSettings,
    compute,
)
