"""Where simulated paths of a matrix model start, and which stages they count."""

import numpy as np

from core.analyses.matrix.analysis import Amounts
from core.analyses.matrix.inputs.clock import step_option
from core.analyses.matrix.inputs.model import Model
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.vocabulary.results import Note
from core.vocabulary.settings import Settings, option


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

    def start_and_weights(self, model: Model) -> tuple[Floats, Floats]:
        """The starting population, and how much each stage counts."""
        size = len(model.stages)
        counted = model.for_each_stage(self.counted or [1] * size, "counted")
        if not counted.any():
            raise InputError('Option "counted" counts no stage. Give at least one a 1.')
        return model.for_each_stage(self.initial or [100] * size, "initial"), counted

    def stages_counted(self, model: Model) -> str:
        """ "all stages", or "juvenile × 0.5 and adult"."""
        counted = self.start_and_weights(model)[1]
        if (counted == 1).all():
            return "all stages"
        return words.listed(
            stage if weight == 1 else f"{stage} × {weight:g}"
            for stage, weight in zip(model.stages, counted, strict=True)
            if weight
        )

    def counting(self, model: Model, threshold: float) -> str:
        """What the threshold is a number of."""
        noun = "animal" if threshold == 1 else "animals"
        return f"{noun} (counting {self.stages_counted(model)})" if model.stages[1:] else noun

    def start_described(self, model: Model) -> str:
        """The paths, as a sentence for the methods."""
        start = self.start_and_weights(model)[0].tolist()
        began = words.listed(
            f"{words.number(n)} {stage}" for n, stage in zip(start, model.stages, strict=True) if n
        )
        return (
            f"Paths began with {began or 'no animals'}, and counted {self.stages_counted(model)} "
            "after each step."
        )

    def start_notes(self, model: Model, threshold: float) -> list[Note]:
        """Warn of a start that was not given, or is already below the threshold."""
        start, counted = self.start_and_weights(model)
        notes = []
        if not self.initial:
            text = "No starting population was given, so the risk is for 100 in each stage."
            notes.append(Note("warning", "start-assumed", text))
        if start @ counted < threshold:
            text = (
                f"The start counts {words.number(float(np.dot(start, counted)))}, which is below "
                f"the threshold of {words.number(threshold)} already. A path was lost only if it "
                "was below it after a step."
            )
            notes.append(Note("warning", "starts-below-threshold", text))
        return notes
