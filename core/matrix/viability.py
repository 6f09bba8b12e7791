"""matrix.viability: a matrix model with the chances that threaten a small population."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core import references, words
from core.analysis import Analysis, Data, Work
from core.errors import InputError
from core.figures import Floats
from core.inference.viability import MOST_ANIMALS, ChanceSettings, simulate
from core.matrix.model import MODEL, model_of, names_in
from core.matrix.stochastic import StartSettings
from core.results import Note, Result


class ViabilitySettings(StartSettings, ChanceSettings):
    """A year is one step of the matrix."""


def compute(data: Data, settings: ViabilitySettings) -> Work[Result]:
    """With whole animals, each survives into one stage or dies, and has a Poisson number
    of young.
    """
    model, notes = model_of(data)
    model = model.adjustable()
    settings.check_rates(model.used)
    start, counted = settings.start_and_weights(model)
    surviving = (model.matrix() - model.matrix(part=model.fertility)).sum(axis=0)
    if settings.whole_animals and (
        over := [model.stages[at] for at in np.flatnonzero(surviving > 1.002)]
    ):
        raise InputError(
            f"More than all the animals survive from {words.listed(over)}, which whole animals "
            "cannot do. Mark the fertility there, or correct it."
        )
    if settings.whole_animals and not model.fertility_given:
        notes.append(
            Note(
                "warning",
                "fertility-assumed",
                "No cells are marked as fertility, so the first row was taken to be it.",
            )
        )
    most = {
        name: 1.0 if p else np.inf
        for name, p in zip(model.rates.names, model.rates.probability, strict=True)
    }
    mended = Note(
        "warning",
        "out-of-range",
        "In some years the drawn rates made a cell negative, or survival more than 1. Those were "
        "cut to the limit.",
    )

    def years(
        change: Floats, size: int, weather: np.random.Generator, fate: np.random.Generator
    ) -> Iterator[tuple[Floats, Floats]]:
        animals = np.tile(np.round(start) if settings.whole_animals else start, (size, 1))
        for _ in range(settings.years):
            rates = settings.a_years_rates(model.values, most, size, weather)
            matrix, births = (
                np.nan_to_num(model.matrix(rates, part), posinf=0)
                for part in (None, model.fertility)
            )
            moves = np.maximum(matrix - births, 0)
            too_many = np.maximum(moves.sum(axis=-2, keepdims=True), 1)
            if (
                (matrix < 0).any() or (settings.whole_animals and (too_many > 1.002).any())
            ) and mended not in notes:
                notes.append(mended)
            if settings.whole_animals:
                fates = np.swapaxes(moves / too_many * (1 - 1e-12), -2, -1)
                fates = np.concatenate(
                    [fates, np.zeros_like(fates[..., :1])], axis=-1
                )  # the last takes the rest: death
                born = np.minimum(
                    (np.maximum(births, 0) @ animals[..., None])[..., 0], MOST_ANIMALS
                )
                animals = fate.multinomial(animals.astype(np.int64), fates)[..., :-1].sum(
                    axis=1
                ) + fate.poisson(born)
            else:
                animals = (np.maximum(matrix, 0) @ animals[..., None])[..., 0]
            animals = np.clip(animals + change, 0, MOST_ANIMALS)
            yield animals @ counted, animals @ counted

    plans = settings.plans(model.stage_named, len(model.stages))
    result = yield from simulate(
        settings, plans, years, float(start @ counted), max(25, min(500, 200_000 // start.size**2))
    )
    return replace(
        result,
        notes=tuple(notes),
        methods=(
            "The matrix model (Caswell 2001) took one step a year, and plans acted after it. "
            f"{settings.start_described(model)} {settings.chance_described}"
        ),
        references=(references.CASWELL_2001,),
    )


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
