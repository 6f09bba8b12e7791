"""The options of matrix.analysis."""

from core.analyses.matrix.inputs.start import Amounts
from core.analyses.matrix.inputs.time_step import step_option
from core.vocabulary.settings import Settings, option


class MatrixSettings(Settings):
    step_years: float = step_option("Time step and projection")
    initial: Amounts = option(
        (),
        "Starting population",
        "A number for each stage, in order.",
        group="Time step and projection",
        blank="10 in each stage",
    )
    steps: int = option(
        20,
        "Steps to project",
        "How far to project.",
        group="Time step and projection",
        ge=1,
        le=1000,
    )
