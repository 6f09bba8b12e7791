"""abundance.closed: one population size from all the occasions together."""

from dataclasses import replace

import numpy as np

from core.analyses.abundance.estimators import arrivals, closed_models, mark_loss
from core.analyses.abundance.estimators.closed_models import Size
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.known_alive import animals_seen
from core.analyses.abundance.inputs.timeline import study_days
from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.basics.errors import InputError
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of, frequencies_of
from core.data.study.narrowing import NarrowSettings
from core.data.tables.cohorts import Counts
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table

_CLOSED_DAYS = 45
_CHAO_CAUTION = "The upper limit is too low if animals differ much"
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
    if np.count_nonzero(counts.caught) < 2:
        raise InputError(f"{data['captures'].name} needs captures on two occasions or more.")
    frequencies = frequencies_of(data, settings)
    seen = animals_seen(counts) if frequencies is None else int(counts.new.sum())
    # In a table of totals, an animal not released with a mark may have been put back without one.
    removed = np.zeros_like(counts.caught) if frequencies is None else _removed_before(counts)
    sizes = {
        "schnabel": closed_models.schnabel(counts, chapman=False, seen=seen, removed=removed),
        "schnabel_chapman": closed_models.schnabel(
            counts, chapman=True, seen=seen, removed=removed
        ),
        "schumacher_eschmeyer": closed_models.schumacher_eschmeyer(counts, seen, removed),
    }
    cited = [references.SEBER_1982]
    if frequencies is not None:
        sizes |= _by_model(counts, frequencies)
        notes += _model_warnings(counts)
        cited += [references.OTIS_1978, references.CHAO_1987, references.CORMACK_1992]
    return Result(
        summary=_summary(counts, sizes, seen) + counts.scope.sentence,
        values={"animals": int(counts.new.sum())},
        tables=(_table(sizes),),
        figures=(_figure(sizes, seen),),
        notes=(*_warnings(counts), *notes, *_gaps(sizes, seen)),
        methods=_methods(frequencies is not None, int(removed[-1])) + counts.scope.methods,
        references=tuple(cited),
    )


def _removed_before(counts: Counts) -> Ints:
    """The animals caught and not released, before each occasion."""
    lost = counts.caught - counts.released
    removed: Ints = np.cumsum(lost) - lost
    return removed


def _searched(counts: Counts) -> Bools:
    """The occasions on which there was a survey."""
    return np.ones(counts.caught.size, bool) if counts.searched is None else counts.searched > 0


def _by_model(counts: Counts, frequencies: Floats) -> dict[str, Size]:
    """The models that need animals to be told apart."""
    searched = _searched(counts)
    caught, new = counts.caught[searched].astype(float), counts.new[searched]
    seen = int(new.sum())
    sizes = {
        "M0": closed_models.by_time(np.full(caught.size, caught.mean()), seen),
        "Mt": closed_models.by_time(caught, seen),
        "Mb": closed_models.by_behaviour(new),
        "Mh": closed_models.chao(frequencies, caught.size),
    }

    def warn(warning: str, *methods: str) -> None:
        for method in methods:
            sizes[method] = replace(sizes[method], warning=sizes[method].warning or warning)

    if counts.recaptured.sum() < FEW_RECAPTURES:
        warn("Few recaptures", *sizes)
    if _removed_before(counts).any():
        warn("Too high: some animals were not released", "M0", "Mt", "Mh")
    # Mb's own interval is narrow just when it is too low. M0 goes by the recaptures instead.
    if max(sizes["Mb"].upper, sizes["M0"].estimate) > 2 * seen:
        warn("Unreliable: half the animals may never have been caught", "Mb")
    warn(_CHAO_CAUTION, "Mh")
    return sizes


def _model_warnings(counts: Counts) -> list[Note]:
    notes = []
    if removed := int(_removed_before(counts)[-1]):
        text = (
            f"Before the last occasion, {words.count(removed, 'animal was', 'animals were')} not "
            "released. The estimates are of the size at the start. M0, Mt and Mh do not allow for "
            "such losses: prefer Schnabel."
        )
        notes.append(Note("warning", "losses", text))
    if empty := counts.occasion[_searched(counts) & (counts.caught == 0)].tolist():
        text = (
            f"Nothing was caught on {words.numbered('occasion', empty)}. M0, Mb and Mh count that "
            "as a search like any other; if it was not one, prefer Mt or Schnabel."
        )
        notes.append(Note("warning", "empty-occasions", text))
    return notes


def _warnings(counts: Counts) -> list[Note]:
    notes = []
    losing = mark_loss.is_evident(counts)
    if losing:
        text = (
            "The population is not closed: marked animals drop out of the recaptures as time "
            "passes. Use Jolly-Seber, or a shorter period."
        )
        notes.append(Note("warning", "not-closed", text))
    elif arrivals.are_evident(counts):
        text = (
            "The later catches hold too few marked animals for a population of one size. Animals "
            "are arriving, or are not equally catchable. Compare the occasions in Weekly size."
        )
        notes.append(Note("warning", "arrivals", text))
    if (found := int(counts.recaptured.sum())) < FEW_RECAPTURES:
        text = (
            f"With {words.count(found, 'recapture')} in all, no estimate is reliable. Survey again."
        )
        notes.append(Note("warning", "few-recaptures" if found else "no-recaptures", text))
    if (days := study_days(counts)) > _CLOSED_DAYS and not losing:
        text = (
            f"The captures span {days:,} days, and few populations stay closed so long. "
            "Arrivals and deaths make these estimates too high for any one time."
        )
        notes.append(Note("warning", "long-study", text))
    return notes


def _gaps(sizes: dict[str, Size], seen: int) -> list[Note]:
    """Why an estimate or its standard error is missing."""
    notes = []
    if missing := [
        f"{METHODS[key][0]} ({(size.warning or '').lower()})"
        for key, size in sizes.items()
        if np.isnan(size.estimate)
    ]:
        text = f"There is no estimate by {words.listed(missing)}."
        notes.append(Note("warning", "not-identifiable", text))
    if bound := [METHODS[key][0] for key, size in sizes.items() if size.estimate - seen < 1e-6]:
        text = (
            f"By {words.listed(bound)}, the population is just the "
            f"{words.count(seen, 'animal')} seen, the least that it can be. There is no standard "
            "error on that bound, but the interval says how many more there may be."
        )
        notes.append(Note("warning", "at-bound", text))
    return notes


def _summary(counts: Counts, sizes: dict[str, Size], seen: int) -> str:
    were_seen = f"{words.count(seen, 'animal was', 'animals were')} seen"
    if seen < counts.new.sum():
        were_seen = f"at least {were_seen}"
    if not counts.recaptured.any():
        return f"{were_seen.capitalize()}. Without recaptures, the population has no upper limit."
    main = sizes["schnabel_chapman"]
    known = [size.estimate for size in sizes.values() if not np.isnan(size.estimate)]
    low, high = f"{min(known):,.0f}", f"{max(known):,.0f}"
    spread = "agree" if low == high else f"range from {low} to {high}"
    return (
        f"If closed, the population is about {main.estimate:,.0f} (Schnabel-Chapman; 95% interval "
        f"{main.lower:,.0f} to {main.upper:,.0f}). The methods {spread}, and {were_seen}."
    )


def _table(sizes: dict[str, Size]) -> Table:
    columns = (
        Column("method", "Method", names={key: label for key, (label, _) in METHODS.items()}),
        Column("estimate", "Estimate", 1),
        Column("se", "SE", 1),
        Column("lower", "Lower 95%", 0),
        Column("upper", "Upper 95%", 0),
        Column("warning", "Warning"),
        Column("assumes", "Besides closure, it assumes"),
    )
    rows = (
        (key, size.estimate, size.se, size.lower, size.upper, size.warning, METHODS[key][1])
        for key, size in sizes.items()
    )
    return table("estimates", "Population size, if closed", columns, rows)


def _methods(with_models: bool, removed: int) -> str:
    text = (
        "The population was taken to be closed. The estimates of Schnabel and of Schumacher and "
        "Eschmeyer (Seber 1982) have score intervals, which take the recaptures to be "
        "hypergeometric; the latter's is widened if the occasions scatter more than chance allows "
        "(χ², P < 0.05)."
    )
    if removed:
        text += (
            " To give the size at the start, the mean number of animals removed before an "
            "occasion, weighted as the occasions were, was added to each."
        )
    if with_models:
        text += (
            " M0, Mt and Mb (Otis et al. 1978) were fitted by conditional likelihood, and Mh is "
            "the lower bound of Chao (1987); their intervals are from the profile of the full "
            "likelihood (Cormack 1992)."
        )
    return text + " No estimate or limit was allowed below the animals seen."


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
