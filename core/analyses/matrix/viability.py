"""matrix.viability: a matrix model with the chances that threaten a small population."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from core.analyses.matrix.estimators.clutches import Breeding, Brood, Step, broods
from core.analyses.matrix.inputs.clock import Clock, duration
from core.analyses.matrix.inputs.model import MODEL, Model, model_of, names_in
from core.analyses.matrix.inputs.start import StartSettings
from core.analyses.shared.chance_options import ChanceSettings
from core.analyses.shared.chance_words import describe_chance, limit_notes
from core.analyses.shared.viability import simulate
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.basics.work import Work
from core.data.cells import arithmetic
from core.simulation.paths import MOST_ANIMALS
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Note, Result
from core.vocabulary.settings import option

ROUNDED_SURVIVAL = 1.002
"""A stage's survival may sum to this through the rounding of its cells, and is then taken as 1."""


class ViabilitySettings(StartSettings, ChanceSettings):
    females_only: bool = option(
        False,
        "The stages count females only",
        "Then every surviving adult lays, and a sex ratio is the share of her young that count.",
        group="Who lays",
    )
    laying: tuple[str, ...] = option(
        (),
        "Other rates that decide who lays",
        "Probabilities in a fertility cell that decide whether an animal lays at all, such as the "
        "chance of breeding, and not how many of her young survive.",
        among="rates",
        group="Who lays",
    )


@dataclass
class Population:
    """Runs batches of paths, and remembers what had to be cut to a limit."""

    model: Model
    settings: ViabilitySettings
    broods: Sequence[Brood]
    cut_survival: set[int] = field(default_factory=set)
    cut_cells: set[tuple[int, int]] = field(default_factory=set)
    cut_count: bool = False

    @property
    def most(self) -> dict[str, float]:
        """The limit of each rate."""
        return {
            name: 1 if self.model.is_probability(name) else np.inf for name in self.model.values
        }

    def years(
        self, change: Floats, size: int, weather: np.random.Generator, fate: np.random.Generator
    ) -> Iterator[tuple[Floats, Floats] | None]:
        """A year's rates hold for all the steps that end in it, and plans act after the last.

        A longer step is bad once, and acted on once, for each year that it spans.
        """
        settings = self.settings
        start, counted = settings.start_and_weights(self.model)
        animals, spanned = np.tile(start, (size, 1)), 0
        for steps in Clock(settings.step_years).steps_in_each(settings.years).tolist():
            least, spanned = np.full(size, np.inf), spanned + 1
            if steps:
                step = self._step(self._rates(size, spanned, weather))
                breeding = Breeding(self.broods, step)
                for number in range(1, steps + 1):
                    if settings.whole_animals:
                        animals = breeding.after(animals.astype(np.int64), fate).astype(float)
                    else:
                        animals = (animals[:, None] @ (step.moves + step.births))[:, 0]
                    if number == steps:
                        animals = animals + change * spanned
                    self.cut_count |= bool(animals.max() >= MOST_ANIMALS)
                    animals = np.clip(animals, 0, MOST_ANIMALS)
                    least = np.minimum(least, animals @ counted)
                    if number < steps:
                        yield None
                spanned = 0
            yield animals @ counted, least

    def _rates(self, size: int, years: int, weather: np.random.Generator) -> dict[str, Floats]:
        values, most = self.model.values, self.most
        rates = self.settings.variation.draw(values, most=most, paths=size, rng=weather)
        for _ in range(years - 1):
            bad = weather.random(size) < self.settings.bad_year_chance
            rates |= self.settings.variation.in_bad_years({**values, **rates}, most, bad)
        return rates

    def _step(self, rates: Mapping[str, Any]) -> Step:
        """Cells are kept at 0 or more, and a stage's survival at 1 or less if it began so."""
        model = self.model
        matrix, births = model.matrix(rates), model.matrix(rates, model.fertility)
        with np.errstate(invalid="ignore"):
            possible = (births >= 0) & (births <= matrix * (1 + 1e-6)) & np.isfinite(matrix)
        wrong = ~possible.reshape(-1, *matrix.shape[-2:]).all(axis=0)
        self.cut_cells |= {(end, start) for end, start in np.argwhere(wrong).tolist()}
        matrix = np.maximum(np.nan_to_num(matrix, posinf=0), 0)
        births = np.clip(np.nan_to_num(births, posinf=0), 0, matrix)
        moves = matrix - births
        limited = model.estimated_survival <= ROUNDED_SURVIVAL
        survival = np.where(limited, moves.sum(axis=-2, keepdims=True), 1)
        over = (survival > model.most_survival).reshape(-1, len(model.stages)).any(axis=0)
        self.cut_survival |= set(np.flatnonzero(over).tolist())
        return Step(
            moves=np.swapaxes(moves / np.maximum(survival, 1), -2, -1),
            births=np.swapaxes(births, -2, -1),
            rates={**model.values, **rates},
        )

    def notes(self) -> list[Note]:
        """Every limit that was met."""
        model, notes = self.model, limit_notes(self.settings, self.model.values, self.most)
        survival = model.estimated_survival
        if rounded := model.oversurviving(np.where(survival <= ROUNDED_SURVIVAL, survival, 0)):
            notes.append(Note("info", "rate-capped", f"Survival from {rounded} was taken as 1."))
        if self.cut_survival:
            stages = words.listed(model.stages[at] for at in sorted(self.cut_survival))
            text = (
                f"In some years the drawn rates had more than all the animals survive from "
                f"{stages}. That survival was cut to 1, which lowers its mean."
            )
            notes.append(Note("warning", "out-of-range", text))
        if self.cut_cells:
            cells = words.listed(model.arc(*at) for at in sorted(self.cut_cells))
            text = (
                f"In some years the drawn rates made {cells}, or its survival or fertility part, "
                "negative or not finite. That was taken as 0."
            )
            notes.append(Note("warning", "out-of-range", text))
        if self.cut_count:
            text = (
                "With no crowding, some paths grew to a trillion in a stage. They were held "
                "there, so the mean counts are too low."
            )
            notes.append(Note("warning", "count-capped", text))
        return notes


def compute(data: Data, settings: ViabilitySettings) -> Work[Result]:
    """With whole animals, each survives into one stage or dies, and mothers lay whole clutches."""
    written, notes = model_of(data)
    model = written.adjustable()
    settings.check_rates(model.used)
    notes += Clock(settings.step_years).check(settings.years)
    laying: list[Brood] = []
    if settings.whole_animals:
        _check_whole(written, settings)
        laying = broods(written, settings.females_only, settings.laying)
        notes += _birth_notes(written, laying)
        settings, rounding = _with_whole_start(settings)
        notes += rounding
    start, counted = settings.start_and_weights(model)
    population = Population(model, settings, laying)
    result = yield from simulate(
        settings,
        settings.plans(model.stage_named, len(model.stages)),
        population.years,
        start=float(start @ counted),
        at_once=max(25, min(500, 200_000 // start.size**2)),
        counting=settings.counting(model, settings.threshold),
    )
    changing = {*settings.vary, *(each.rate for each in settings.bad_year)}
    if settings.whole_animals or changing:
        notes += model.first_row_notes("warning")
    meaning = _what_changes_mean(model, settings)
    if meaning and changing:
        notes.append(Note("info", "rates-by-step", meaning))
    chance = describe_chance(settings, births=_births_described(written, laying), varying=meaning)
    return replace(
        result,
        notes=(
            *population.notes(),
            *notes,
            *model.assumed_notes(changing),
            *settings.start_notes(model, settings.threshold),
        ),
        methods=(
            f"The matrix model (Caswell 2001) took steps of {duration(settings.step_years)}. "
            f"{settings.start_described(model)} {chance} {_plans_described(settings)}"
        ).strip(),
        references=(references.CASWELL_2001,),
    )


def _check_whole(model: Model, settings: ViabilitySettings) -> None:
    if over := model.oversurviving(model.estimated_survival, ROUNDED_SURVIVAL):
        raise InputError(
            f"More than all the animals survive from {over}, which whole animals cannot do. Mark "
            "the fertility there, or correct it."
        )
    in_births = {name for formula in model.fertility.values() for name in formula.names}
    for rate in settings.laying:
        if rate not in in_births or not 0 <= model.values[rate] <= 1:
            raise InputError(
                f'Option "laying" names {words.quoted(rate)}, which is not a probability in a '
                "fertility cell. Take it out."
            )


def _with_whole_start(settings: ViabilitySettings) -> tuple[ViabilitySettings, list[Note]]:
    whole = tuple(np.floor(np.array(settings.initial) + 0.5).tolist())
    if whole == settings.initial:
        return settings, []
    text = f"The start was rounded to whole animals: {words.listed(map(words.number, whole))}."
    return settings.model_copy(update={"initial": whole}), [Note("info", "start-rounded", text)]


def _birth_notes(model: Model, laying: Sequence[Brood]) -> list[Note]:
    notes = []
    if whole := [b for b in laying if not b.parents.survival and not b.parents.share]:
        cells = words.listed(dict.fromkeys(model.arc(b.end, b.parents.stage) for b in whole))
        text = (
            f"The fertility {cells} does not show the parent's survival or a sex ratio, so every "
            "animal that began a step had young, by a Poisson draw. If only surviving females "
            "lay, that understates the risk: write the cell as survival * 0.5 * clutch."
        )
        notes.append(Note("warning", "clutches-assumed", text))
    if parted := [_brood_described(model, brood) for brood in laying if brood not in whole]:
        notes.append(Note("info", "who-lays", " ".join(parted)))
    return notes


def _brood_described(model: Model, brood: Brood) -> str:
    parents = brood.parents
    needs = [f"survived (chance = {parents.alive.text})"] if parents.survival else []
    needs += [f"was a laying female (chance = {parents.laying.text})"] if parents.share else []
    return (
        f"In {model.arc(brood.end, parents.stage)}, an animal laid only if it "
        f"{' and '.join(needs)}, and then a whole clutch (Poisson, mean = "
        f"{arithmetic.product(brood.young).text})."
    )


def _births_described(model: Model, laying: Sequence[Brood]) -> str:
    parted = [brood for brood in laying if brood.parents.survival or brood.parents.share]
    sentences = ["Animals were counted whole, and each survived into one stage or died."]
    sentences += [_brood_described(model, brood) for brood in parted]
    if any(brood.parents.share for brood in parted):
        sentences.append("Which animals laid was drawn anew at each step, with no want of mates.")
    if len(parted) < len(laying):
        cells = "the other fertility cells" if parted else "the fertility cells"
        sentences.append(f"In {cells}, every animal that began a step had Poisson young.")
    return " ".join(sentences)


def _what_changes_mean(model: Model, settings: ViabilitySettings) -> str:
    """With steps that are not years: where a changed rate acts, and what it does over a year."""
    step = duration(settings.step_years)
    if settings.step_years == 1:
        return ""
    if settings.step_years > 1:
        return (
            f"The rates are for a step of {step}. They were drawn once for each step, and "
            "multiplied once for each bad year in it."
        )
    bad_year: dict[str, float] = {}
    for bad in settings.bad_year:
        bad_year[bad.rate] = bad_year.get(bad.rate, 1) * bad.factor
    extremes = {
        f"varying {rate}": ({rate: 1 - settings.amount}, {rate: 1 + settings.amount})
        for rate in settings.vary
    } | {"a bad year": ({}, bad_year)}
    effects = []
    for cause, factors in extremes.items():
        before, after = (_yearly_survival(model, each, settings.step_years) for each in factors)
        spans = words.listed(
            f"in {stage} from {words.number(one, 2)} to {words.number(other, 2)}"
            for stage, one, other in zip(model.stages, before, after, strict=True)
            if abs(one - other) > 1e-9 * one
        )
        if spans:
            effects.append(f"{cause} takes survival {spans}")
    text = f"The rates are for a step of {step}, and a year's change held for each of its steps."
    return f"{text} Compounded over a year, {'; '.join(effects)}." if effects else text


def _yearly_survival(model: Model, factors: Mapping[str, float], step_years: float) -> Floats:
    """Each stage's survival, with some rates multiplied, to the power of the steps in a year."""
    rates = {
        rate: min(model.values[rate] * factor, 1 if model.is_probability(rate) else np.inf)
        for rate, factor in factors.items()
    }
    return np.clip(model.survival(rates), 0, 1) ** Clock(step_years).steps_a_year


def _plans_described(settings: ViabilitySettings) -> str:
    if not settings.actions:
        return ""
    if settings.step_years > 1:
        return "Plans acted after each step, once for each year since they last did."
    return "Plans acted once a year, after its last step, and removed no more than there were."


ANALYSIS = Analysis(
    "matrix.viability",
    "Small populations (matrix)",
    "What do chance, bad years and management do to a small population?",
    MODEL,
    ViabilitySettings,
    compute,
    slow=True,
    names=names_in,
)
