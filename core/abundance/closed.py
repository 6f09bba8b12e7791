"""abundance.closed: one population size from all the occasions together."""

from dataclasses import astuple

import numpy as np

from core import references, words
from core.abundance import closed_models, mark_loss
from core.abundance.closed_models import Size
from core.analysis import Analysis, Data
from core.data.captures import CAPTURES, NIGHT_RECORDS, counts_of, frequencies_of
from core.data.narrowing import NarrowSettings
from core.errors import InputError
from core.figures import Figure, series
from core.results import Column, Note, Result, table

_CLOSED_DAYS = 45
METHODS = {
    "schnabel": ("Schnabel", "All animals are equally catchable"),
    "schnabel_chapman": ("Schnabel-Chapman", "The same, with less bias"),
    "schumacher_eschmeyer": ("Schumacher-Eschmeyer", "The same; less upset by one odd occasion"),
    "M0": ("M0", "One chance of capture for all, always"),
    "Mt": ("Mt", "The chance varies by occasion"),
    "Mb": ("Mb", "Capture changes an animal's chance"),
    "Mh": ("Mh (Chao)", "Animals differ; a lower bound"),
}


def compute(data: Data, settings: NarrowSettings) -> Result:
    """Every closed-population estimator that the data allow."""
    counts, notes = counts_of(data, settings)
    surveyed, seen = counts.caught > 0, int(counts.new.sum())
    if surveyed.sum() < 2:
        raise InputError(f"{data['captures'].name} needs captures on two occasions or more.")
    sizes = {
        "schnabel": closed_models.schnabel(counts, chapman=False),
        "schnabel_chapman": closed_models.schnabel(counts, chapman=True),
        "schumacher_eschmeyer": closed_models.schumacher_eschmeyer(counts),
    }
    if (frequencies := frequencies_of(data, settings)) is not None:
        caught = counts.caught.astype(float)
        sizes["M0"] = closed_models.by_time(np.full(caught.size, caught.mean()), seen)
        sizes["Mt"] = closed_models.by_time(caught, seen)
        sizes["Mb"] = closed_models.by_behaviour(counts.new)
        sizes["Mh"] = closed_models.chao(frequencies, caught.size)
        if (counts.released < counts.caught)[:-1].any():
            text = (
                "Some animals were not released, which M0, Mt and Mh do not allow for. Prefer "
                "Schnabel."
            )
            notes.append(Note("warning", "losses", text))
    if (days := np.ptp(counts.day[surveyed])) > _CLOSED_DAYS and not mark_loss.is_evident(counts):
        text = (
            f"The captures span {days:,.0f} days, and few populations stay closed so long. "
            "Arrivals and deaths make these estimates too high for any one time."
        )
        notes.insert(0, Note("warning", "long-study", text))
    if (found := int(counts.recaptured.sum())) < 7:
        text = (
            f"With {words.count(found, 'recapture')} in all, no estimate is reliable. Survey again."
        )
        notes.insert(0, Note("warning", "few-recaptures" if found else "no-recaptures", text))
    if missing := [
        f"{METHODS[k][0]} ({(s.warning or '').lower()})"
        for k, s in sizes.items()
        if np.isnan(s.estimate)
    ]:
        notes.append(
            Note("warning", "not-identifiable", f"There is no estimate by {words.listed(missing)}.")
        )
    if mark_loss.is_evident(counts):
        text = (
            "The population is not closed: older marks are recaptured less often. Use "
            "Jolly-Seber, or a shorter period."
        )
        notes.insert(0, Note("warning", "not-closed", text))
    columns = (
        Column("method", "Method", names={key: label for key, (label, _) in METHODS.items()}),
        Column("estimate", "Estimate", 1),
        Column("se", "SE", 1),
        Column("lower", "Lower 95%", 1),
        Column("upper", "Upper 95%", 1),
        Column("warning", "Warning"),
        Column("assumes", "Besides closure, it assumes"),
    )
    rows = ((key, *astuple(size), METHODS[key][1]) for key, size in sizes.items())
    return Result(
        _summary(sizes, seen),
        {"animals": seen},
        (table("estimates", "Population size, if closed", columns, rows),),
        (_figure(sizes, seen),),
        tuple(notes),
        "The population was taken to be closed. Schnabel's estimate has a Poisson interval, and "
        "Schumacher and Eschmeyer's a t interval on 1/N (Seber 1982)."
        + (
            " M0, Mt and Mb (Otis et al. 1978) were fitted by conditional likelihood, and Mh is "
            "the lower bound of Chao (1987); their intervals are log-normal for the animals "
            "never seen."
            if "M0" in sizes
            else ""
        )
        + settings.narrowing,
        (references.SEBER_1982, *(references.OTIS_1978, references.CHAO_1987) * ("M0" in sizes)),
    )


def _summary(sizes: dict[str, Size], seen: int) -> str:
    main, known = (
        sizes["schnabel_chapman"],
        [s.estimate for s in sizes.values() if not np.isnan(s.estimate)],
    )
    if np.isnan(main.upper):
        return (
            f"{words.count(seen, 'animal was', 'animals were')} seen. Without recaptures, there "
            "is no upper limit to the population."
        )
    return (
        f"If closed, the population is about {main.estimate:,.0f} (Schnabel-Chapman; 95% interval "
        f"{main.lower:,.0f} to {main.upper:,.0f}). The methods range from {min(known):,.0f} to "
        f"{max(known):,.0f}, and {seen:,} animals were seen."
    )


def _figure(sizes: dict[str, Size], seen: int) -> Figure:
    places = np.arange(len(sizes))
    ends = np.column_stack(
        [[s.lower for s in sizes.values()], [s.upper for s in sizes.values()], places * np.nan]
    )
    marks = (
        series("line", "", ends.ravel(), np.repeat(places, 3)),
        series("points", "", [size.estimate for size in sizes.values()], places),
        series("mark", "Animals seen", [seen], colour=-1, muted=True),
    )
    names = tuple(METHODS[key][0] for key in sizes)
    return Figure(
        "estimates",
        "Population size by each method",
        "Animals",
        "",
        marks,
        "With 95% intervals.",
        y_names=names,
    )


ANALYSIS = Analysis(
    "abundance.closed",
    "Closed population",
    "How many animals are there, if none came or went?",
    (CAPTURES, NIGHT_RECORDS),
    NarrowSettings,
    compute,
)
