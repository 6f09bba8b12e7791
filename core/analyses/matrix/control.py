"""matrix.control: control methods ranked by the hours of work that they take."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.analyses.matrix.analysis import SENSITIVITY, structure_notes
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.analyses.matrix.inputs.model import MODEL, model_of
from core.basics import words
from core.basics.errors import InputError
from core.data.tables.findings import Checker
from core.data.tables.layouts import METHODS
from core.data.tables.matrices import read_methods
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data, Input
from core.vocabulary.figures import Figure, ranking
from core.vocabulary.results import Column, Note, Result, Table, table
from core.vocabulary.settings import Settings

_TIE = 1 + 1e-9


class ControlSettings(Settings):
    """There is nothing to set."""


@dataclass(frozen=True)
class Method:
    """A control method, with the sensitivity of its rate and the facts of its stage."""

    name: str
    rate: str
    stage: str
    catch_per_hour: float
    sensitivity: float
    stable: float
    reproductive_value: float

    @property
    def index(self) -> float:
        """Sensitivity × catch per hour / stable share (Govindarajulu et al. 2005); 0 if none."""
        if self.stable > 0 and 0 < self.sensitivity < np.inf:
            return self.sensitivity * self.catch_per_hour / self.stable
        return 0.0

    @property
    def value_removed(self) -> float:
        """Catch per hour × reproductive value, to which the long-run loss is proportional."""
        return self.catch_per_hour * self.reproductive_value


def hours(effects: Sequence[float]) -> list[float | None]:
    """The hours of each method that equal one hour of the best."""
    return [max(effects) / effect if effect > 0 else None for effect in effects]


def rankings_differ(methods: Sequence[Method]) -> bool:
    """Whether some method beats another by one measure, and loses to it by the other."""
    return any(
        one.index > other.index * _TIE and other.value_removed > one.value_removed * _TIE
        for one, other in itertools.permutations(methods, 2)
    )


def compute(data: Data, _settings: ControlSettings) -> Result:
    """Rank the methods by the paper's index, and by the reproductive value that they remove."""
    model, notes = model_of(data)
    model, sheet = model.adjustable(), data["methods"]
    check = Checker(sheet)
    catches = read_methods(check)
    notes += check.accept()
    spectrum = Spectrum(model.matrix())
    stable, worth = spectrum.stable, spectrum.reproductive_value
    if spectrum.sensitivity is None or stable is None or worth is None:
        raise InputError(
            f"Methods are ranked by sensitivities. {structure_notes(model, spectrum)[0].text}"
        )
    slopes, methods = model.rate_sensitivities(spectrum.sensitivity), []
    for row in np.flatnonzero(check.used).tolist():
        cells = sheet.row(row)
        model.check_rate(cells["rate"], sheet.place(row, "rate"))
        stage = model.stage_named(cells["stage"], sheet.place(row, "stage"))
        methods.append(
            Method(
                name=cells["method"],
                rate=cells["rate"],
                stage=cells["stage"],
                catch_per_hour=catches[row],
                sensitivity=slopes[model.rates.names.index(cells["rate"])],
                stable=stable[stage],
                reproductive_value=worth[stage],
            )
        )
    methods.sort(key=lambda method: -method.index)
    return Result(
        summary=_summary(methods),
        tables=(_table(methods),),
        figures=_figures(methods),
        notes=(*_notes(methods), *structure_notes(model, spectrum), *notes),
        methods=(
            "A method's effect for each hour was measured in two ways. The index of "
            "Govindarajulu et al. (2005) is the sensitivity of λ to the rate that the method "
            "lowers, times its catch per hour, divided by the stable share of the stage that it "
            "removes. The other is its catch per hour times that stage's reproductive value, to "
            "which the long-run effect of a removal is proportional (Caswell 2001); an animal "
            "caught late in a step is worth more than that, having outlived others. Both hold for "
            "small removals, with no compensation through density."
        ),
        references=(references.GOVINDARAJULU_2005, references.CASWELL_2001),
    )


def _by_value(methods: Sequence[Method]) -> list[Method]:
    useful = (method for method in methods if method.value_removed > 0)
    return sorted(useful, key=lambda method: -method.value_removed)


def _lead(ranked: Sequence[tuple[str, float]]) -> str:
    """How far the first of some named effects is ahead of the second."""
    if len(ranked) < 2:
        return ""
    (_, best), (name, second) = ranked[:2]
    worth = words.number(best / second, 2)
    unit = "hour" if worth == "1" else "hours"
    return f': one hour of it is worth {worth} {unit} of the next best, "{name}"'


def _summary(methods: Sequence[Method]) -> str:
    by_index = [(method.name, method.index) for method in methods if method.index > 0]
    by_value = [(method.name, method.value_removed) for method in _by_value(methods)]
    sentences = [
        f'By {measure}, "{ranked[0][0]}" does the most for an hour of work{_lead(ranked)}.'
        for measure, ranked in (
            ("the index of Govindarajulu et al.", by_index),
            ("the reproductive value removed", by_value),
        )
        if ranked
    ]
    return " ".join(sentences) or "None of these methods lowers growth."


def _notes(methods: Sequence[Method]) -> list[Note]:
    notes = []
    if rankings_differ(methods):
        by_index = ", ".join(method.name for method in methods if method.index > 0)
        by_value = ", ".join(method.name for method in _by_value(methods))
        text = (
            f"The two rankings differ. By the index: {by_index}. By reproductive value: "
            f"{by_value}. The index flatters stages of low survival; the second ranking is what "
            "a projection of the removals shows."
        )
        notes.append(Note("warning", "rankings-differ", text))
    if useless := [words.quoted(method.name) for method in methods if not method.index]:
        text = (
            f"The index gives no hours for {words.listed(useless)}: the catch is 0, the stage is "
            "empty in the long run, or a lower rate does not lower λ."
        )
        notes.append(Note("warning", "no-effect", text))
    if worthless := [words.quoted(method.name) for method in methods if not method.value_removed]:
        text = (
            f"There are no hours by value for {words.listed(worthless)}: the catch is 0, or the "
            "stage adds nothing to growth."
        )
        notes.append(Note("warning", "no-effect", text))
    return notes


def _table(methods: Sequence[Method]) -> Table:
    equal = "The hours that do as much as one hour of the best method"
    columns = (
        Column("method", "Method"),
        Column("hours", "Hours by index", 1, f"{equal}, by sensitivity × catch / stable share."),
        Column("hours_by_value", "Hours by value", 1, f"{equal}, by catch × reproductive value."),
        Column("rate", "Rate"),
        Column("stage", "Stage"),
        Column("catch_per_hour", "Catch per hour"),
        SENSITIVITY,
        Column("stable", "Stable share"),
        Column("reproductive_value", "Reproductive value"),
    )
    by_index = hours([method.index for method in methods])
    by_value = hours([method.value_removed for method in methods])
    rows = (
        (
            method.name,
            by_index[at],
            by_value[at],
            method.rate,
            method.stage,
            method.catch_per_hour,
            method.sensitivity,
            method.stable,
            method.reproductive_value,
        )
        for at, method in enumerate(methods)
    )
    return table("methods", "Methods by effort", columns, rows)


def _figures(methods: Sequence[Method]) -> tuple[Figure, ...]:
    names = [method.name for method in methods]
    labels = [m.name if names.count(m.name) == 1 else f"{m.name} ({m.stage})" for m in methods]
    figures = []
    for choice, formula, effects in (
        (
            "By the index",
            "sensitivity × catch per hour / the stage's stable share",
            [method.index for method in methods],
        ),
        (
            "By reproductive value",
            "catch per hour × the stage's reproductive value",
            [method.value_removed for method in methods],
        ),
    ):
        worth = {label: 100 / h for label, h in zip(labels, hours(effects), strict=True) if h}
        if worth:
            title, axis = "What an hour of work does", "Effect (% of the best method's)"
            figure = ranking("methods", title, axis, worth, f"{choice}: {formula}.")
            figures.append(replace(figure, choice=choice))
    return tuple(figures)


ANALYSIS = Analysis(
    "matrix.control",
    "Control effort",
    "Which control method does the most for an hour of work?",
    (*MODEL, Input("Control methods", {"methods": (METHODS.name,)}, companion=True)),
    ControlSettings,
    compute,
)
