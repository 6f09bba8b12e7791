"""The result of abundance.closed: each method's estimate, and the reasons to doubt it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.analyses.abundance.estimators.closed import ClosedPopulation
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.warning_labels import FEW
from core.analyses.abundance.estimators.whole_animals import is_just_those_seen
from core.analyses.abundance.presentation.closed_warnings import (
    closure_warnings,
    loss_notes,
    model_warnings,
)
from core.analyses.abundance.presentation.cures import (
    for_living_marks,
)
from core.analyses.abundance.presentation.phrases import about, quoted_as
from core.basics import words
from core.inference.estimates import Estimate
from core.vocabulary import references
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table_of_records


@dataclass(frozen=True)
class _Method:
    label: str
    assumes: str


_METHODS = {
    "schnabel": _Method("Schnabel", "All animals are equally catchable"),
    "schnabel_chapman": _Method("Schnabel-Chapman", "The same, with less bias"),
    "schumacher_eschmeyer": _Method(
        "Schumacher-Eschmeyer", "The same; less upset by one odd occasion"
    ),
    "chapman": _Method("Lincoln-Petersen (Chapman)", "The same, for just two occasions"),
    "M0": _Method("M0 (constant)", "One chance of capture for all, always"),
    "Mt": _Method("Mt (time)", "The chance varies by occasion"),
    "Mb": _Method("Mb (behaviour)", "Capture changes an animal's chance"),
    "Mh": _Method("Mh (heterogeneity, Chao)", "Animals differ; a lower bound"),
}


def present(population: ClosedPopulation, data_notes: Sequence[Note]) -> Result:
    """The whole result. `data_notes` are those of reading the captures."""
    counts, sizes = population.counts, population.from_totals
    cited, model_notes = [references.SEBER_1982], []
    if population.by_model:
        sizes = sizes | _cautioned_models(population)
        model_notes = model_warnings(population)
        cited += [references.OTIS_1978, references.CHAO_1987, references.CORMACK_1992]
    return Result(
        summary=_summary(population, sizes) + counts.scope.last_conditions,
        values={"animals": int(counts.new.sum())},
        tables=(estimates_table(sizes),),
        figures=(_figure(sizes, population.seen),),
        notes=(
            *closure_warnings(population, data_notes),
            *for_living_marks(data_notes, counts),
            *loss_notes(population),
            *model_notes,
            *_gaps(sizes, population.seen),
        ),
        methods=_methods(population) + counts.scope.methods,
        references=tuple(cited),
        carried=quoted_as(counts.scope),
    )


def _cautioned_models(population: ClosedPopulation) -> dict[str, Estimate]:
    """The models' estimates, each with the first warning that holds for it."""
    sizes = dict(population.by_model)

    def warn(warning: str, *models: str) -> None:
        for model in models:
            sizes[model] = replace(sizes[model], warning=sizes[model].warning or warning)

    if population.counts.recaptured.sum() < FEW_RECAPTURES:
        warn(FEW, *sizes)
    if population.removed:
        warn("Too high: some animals were not released", "M0", "Mt", "Mh")
    if population.half_may_be_unseen:
        warn("Unreliable: half the animals may never have been caught", "Mb")
    warn("The upper limit is too low if animals differ much", "Mh")
    return sizes


def _short(method: str) -> str:
    return _METHODS[method].label.partition(" (")[0]


def _gaps(sizes: Mapping[str, Estimate], seen: int) -> list[Note]:
    """Why an estimate or its standard error is missing."""
    missing, on_the_bound = [], []
    for method, size in sizes.items():
        if np.isnan(size.value):
            missing.append(f"{_short(method)} ({(size.warning or '').lower()})")
        elif is_just_those_seen(size.value, seen):
            on_the_bound.append(_short(method))
    notes = []
    if missing:
        text = f"There is no estimate by {words.listed(missing)}."
        notes.append(Note("warning", "not-identifiable", text, lesser=True))
    if on_the_bound:
        text = (
            f"By {words.listed(on_the_bound)}, the population is just the "
            f"{words.count(seen, 'animal')} seen, the least that it can be. There is no standard "
            "error on that bound, but the interval says how many more there may be."
        )
        notes.append(Note("warning", "at-bound", text, lesser=True))
    return notes


def _summary(population: ClosedPopulation, sizes: Mapping[str, Estimate]) -> str:
    scope, main = population.counts.scope, population.main
    at_least = "at least " if population.seen < population.counts.new.sum() else ""
    if not population.counts.recaptured.any():
        return (
            f"The number of {scope.animals}{scope.when} cannot be estimated: {at_least}"
            f"{words.count(population.seen, 'was', 'were')} seen, and none was caught again."
        )
    if population.marks_lost:
        return (
            f"There is no one number of {scope.animals}{scope.when}, as some died or left. Taken "
            f"as closed, there would be {main.value:,.0f} (95% interval {main.lower:,.0f} to "
            f"{main.upper:,.0f}), which is too many."
        )
    known = [size.value for size in sizes.values() if not np.isnan(size.value)]
    low, high = f"{min(known):,.0f}", f"{max(known):,.0f}"
    spread = "agree" if low == high else f"range from {low} to {high}"
    time = f"{scope.when} at the start" if population.removed else scope.when
    condition = "no others came or went" if population.removed else "none came or went"
    method = _short("chapman" if "chapman" in sizes else "schnabel_chapman")
    return (
        f"{about(main, scope, time)}, if {condition}. That is by {method}; the methods "
        f"{spread}, and {at_least}{words.count(population.seen, 'was', 'were')} seen."
    )


def estimates_table(sizes: Mapping[str, Estimate]) -> Table:
    """A row for each method."""
    columns = (
        Column("method", "Method", names={key: method.label for key, method in _METHODS.items()}),
        Column("estimate", "Estimate", 1),
        Column("se", "SE", 1),
        Column("lower", "Lower 95%", 0),
        Column("upper", "Upper 95%", 0),
        Column("warning", "Warning"),
        Column("assumes", "Besides closure, it assumes"),
    )
    records = (
        {
            "method": method,
            "estimate": size.value,
            "se": size.se,
            "lower": size.lower,
            "upper": size.upper,
            "warning": size.warning,
            "assumes": _METHODS[method].assumes,
        }
        for method, size in sizes.items()
    )
    return table_of_records("estimates", "Population size, if closed", columns, records)


def _figure(sizes: Mapping[str, Estimate], seen: int) -> Figure:
    known = {method: size for method, size in sizes.items() if not np.isnan(size.value)} or sizes
    by_label = {_METHODS[method].label: size for method, size in known.items()}
    figure = sizes_figure("Population size by each method", by_label)
    mark = series("mark", "Animals seen", x=[seen], colour=-1, muted=True)
    return replace(figure, series=(*figure.series, mark))


def sizes_figure(title: str, sizes: Mapping[str, Estimate]) -> Figure:
    """Named sizes with their intervals, one above another."""
    places = np.arange(len(sizes))
    whiskers = [end for size in sizes.values() for end in (size.lower, size.upper, np.nan)]
    return Figure(
        key="estimates",
        title=title,
        x_label="Animals",
        y_label="",
        series=(
            series("line", x=whiskers, y=np.repeat(places, 3)),
            series("points", x=[size.value for size in sizes.values()], y=places),
        ),
        caption="With 95% intervals.",
        y_names=tuple(sizes),
    )


def _methods(population: ClosedPopulation) -> str:
    text = (
        "The population was taken to be closed. The estimates of Schnabel and of Schumacher and "
        "Eschmeyer (Seber 1982) have score intervals, which take the recaptures to be "
        "hypergeometric; the latter's is widened if the occasions scatter more than chance allows "
        "(χ², P < 0.05)."
    )
    if "chapman" in population.from_totals:
        text += " The size that is quoted is Chapman's, for two occasions, with the same interval."
    if population.removed:
        text += (
            " Each is of the size at the start, from which the animals removed before an occasion "
            "were taken away for that occasion."
        )
    if population.by_model:
        text += (
            " M0, Mt and Mb (Otis et al. 1978) were fitted by conditional likelihood, and Mh is "
            "the lower bound of Chao (1987); their intervals are from the profile of the full "
            "likelihood (Cormack 1992)."
        )
    return text + " No estimate or limit was allowed below the animals seen."
