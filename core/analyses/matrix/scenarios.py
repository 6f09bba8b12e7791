"""matrix.scenarios: λ under changed rates, a sweep of one rate, and what would make λ = 1."""

from core.analyses.matrix import advice
from core.analyses.matrix.estimators.break_even import break_even
from core.analyses.matrix.estimators.scenarios import with_rates
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.analyses.matrix.estimators.sweep import sweep
from core.analyses.matrix.inputs.model import MODEL, model_of, names_in
from core.analyses.matrix.inputs.scenarios import (
    ScenarioSettings,
    check_changed_cells,
    check_sweep,
    scenarios_of,
)
from core.analyses.matrix.presentation.scenarios import present
from core.analyses.matrix.presentation.subject import about_its_model
from core.basics.work import Progress, Work, scaled
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: ScenarioSettings) -> Work[Result]:
    """Compare the scenarios with the model as it was estimated."""
    written, notes = model_of(data)
    model = written.adjustable()
    scenarios = scenarios_of(model, settings)
    changed = {}
    for name, rates in scenarios.items():
        check_changed_cells(model, rates, f'Scenario "{name}"')
        changed[name] = with_rates(model, rates)
        yield Progress(0)
    check_sweep(model, scenarios, settings.sweep)

    break_evens = {}
    for rate in model.used:
        break_evens[rate] = break_even(model, rate)
        yield Progress(0.9 * len(break_evens) / len(model.used))

    swept, to_sweep = None, settings.sweep.rate
    if to_sweep is not None:
        needed = break_evens[to_sweep].needed if to_sweep in break_evens else None
        work = sweep(model, scenarios, rate=to_sweep, asked=settings.sweep.values, needed=needed)
        swept = yield from scaled(work, start=0.9, end=1, text="")
    result = present(
        model,
        growth=Spectrum(model.matrix()).growth,
        scenarios=changed,
        break_evens=break_evens,
        swept=swept,
        step_years=settings.step_years,
        notes=notes,
    )
    return about_its_model(result, data)


ANALYSIS = Analysis(
    name="matrix.scenarios",
    title="Scenarios",
    question="What would a change in the rates do to growth?",
    inputs=MODEL,
    settings=ScenarioSettings,
    compute=compute,
    names=names_in,
    answers=(Answer(questions.WHAT_IF, advice.for_scenarios),),
    also_called=("perturbation analysis", "what if", "sweep"),
    page="matrix",
)
