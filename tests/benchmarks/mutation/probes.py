"""Analyses that are run only to see whether a mutant changes them. They judge nothing."""

from importlib import import_module

import pytest

from tests.benchmarks.accuracy import FAMILIES
from tests.benchmarks.coverage.experiment import one_study
from tests.support.full_project import finished, unanalysed

CONTENTS, REQUESTS = unanalysed()


@pytest.mark.parametrize("asked", REQUESTS, ids=lambda asked: asked.analysis)
def probe_an_example(asked):
    if asked.continues and asked.continues not in CONTENTS.runs:
        earlier = next(each for each in REQUESTS if each.analysis == asked.continues)
        CONTENTS.runs[asked.continues] = finished(CONTENTS, earlier)
    finished(CONTENTS, asked)


@pytest.mark.parametrize("design", ["tidy", "thin"])
@pytest.mark.parametrize("family", FAMILIES)
def probe_simulated_studies(family, design):
    for experiment in import_module(f"tests.benchmarks.coverage.{family}").EXPERIMENTS:
        if experiment.design == design:
            one_study(experiment, 0, 0)
