"""abundance.closed: one population size from all the occasions together."""

import numpy as np

from core.analyses.abundance.estimators.closed import closed_population
from core.analyses.abundance.presentation.closed import present
from core.analyses.abundance.presentation.comparing import closed_sizes
from core.basics.errors import InputError
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.study.living_marks import OneSeasonSettings
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: OneSeasonSettings) -> Result:
    """Every closed-population estimator that the data allow."""
    counts, notes = counts_of(data, settings)
    if np.count_nonzero(counts.caught) < 2:
        raise InputError(
            f"{data['captures'].name} needs captures on two occasions or more."
            f"{counts.scope.uncounted}"
        )
    return present(closed_population(counts, counts.times_caught), notes)


ANALYSIS = Analysis(
    name="abundance.closed",
    title="Closed population (Schnabel)",
    question="How many animals are there, if none came or went?",
    inputs=(CAPTURES, NIGHT_RECORDS),
    settings=OneSeasonSettings,
    compute=compute,
    compare=closed_sizes,
    answers=(Answer(questions.SIZE),),
)
