"""The options that say where paths of a matrix model start, and which stages they count."""

from typing import Annotated

import numpy as np
from pydantic import Field

from core.analyses.matrix.estimators.model import Model
from core.analyses.matrix.estimators.projection import Start
from core.analyses.matrix.inputs.time_step import step_option
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.vocabulary.results import Note
from core.vocabulary.settings import Settings, option

Amounts = tuple[Annotated[float, Field(ge=0, le=1e15)], ...]


class StartSettings(Settings):
    initial: Amounts = option(
        (), "Starting population", "A number for each stage, in order.", blank="100 in each stage"
    )
    counted: Amounts = option(
        (),
        "Stages counted",
        "1 for each stage that counts towards the threshold, and 0 for one that does not, such "
        "as eggs.",
        blank="all of them",
    )
    step_years: float = step_option()


def for_each_stage(model: Model, numbers: Amounts, *, name: str, usual: float) -> Floats:
    """The option of this name, if it has a number for each stage; if it is blank, the `usual`."""
    if not numbers:
        return np.full(len(model.stages), float(usual))
    if len(numbers) != len(model.stages):
        raise InputError(
            f'Option "{name}" has {words.count(len(numbers), "number")}, but needs one for '
            f"each of the {len(model.stages)} stages: {words.listed(model.stages)}."
        )
    return np.array(numbers, dtype=float)


def start_of(model: Model, settings: StartSettings, threshold: float) -> tuple[Start, list[Note]]:
    """The start, with a warning if it was not given, or is already below the threshold."""
    counted = for_each_stage(model, settings.counted, name="counted", usual=1)
    if not counted.any():
        raise InputError('Option "counted" counts no stage. Give at least one a 1.')
    animals = for_each_stage(model, settings.initial, name="initial", usual=100)
    start = Start(animals=animals, counted=counted)
    notes = []
    if not settings.initial:
        text = "No starting population was given, so the risk is for 100 in each stage."
        notes.append(Note("warning", "start-assumed", text))
    if start.count < threshold:
        text = (
            f"The start counts {words.number(start.count)}, which is below the threshold of "
            f"{words.number(threshold)} already. A path was lost only if it was below it after "
            "a step."
        )
        notes.append(Note("warning", "starts-below-threshold", text))
    return start, notes
