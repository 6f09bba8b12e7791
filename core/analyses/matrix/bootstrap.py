"""matrix.bootstrap: how uncertain rates make λ, the sensitivities and the loops uncertain."""

from functools import partial

from core.analyses.matrix import advice
from core.analyses.matrix.estimators.bootstrap import bootstrap
from core.analyses.matrix.inputs.bootstrap import (
    BootstrapSettings,
    correlations_among,
    uncertain_rates,
)
from core.analyses.matrix.inputs.model import MODEL, model_of
from core.analyses.matrix.presentation.bootstrap import present, so_far
from core.analyses.matrix.presentation.subject import about_its_model
from core.basics.work import Work
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, settings: BootstrapSettings) -> Work[Result]:
    """Draw the rates, and give percentile intervals."""
    model, model_notes = model_of(data)
    varied = uncertain_rates(model, data)
    names = [model.rates.names[at] for at in varied]
    correlations, correlation_notes = correlations_among(names, data["rates"])
    intervals = yield from bootstrap(
        model,
        varied=varied,
        correlations=correlations,
        replicates=settings.replicates,
        seed=settings.seed,
        so_far=partial(so_far, step_years=settings.step_years),
    )
    result = present(
        model,
        intervals,
        settings,
        varied=names,
        correlations=correlations,
        correlation_notes=correlation_notes,
        model_notes=model_notes,
    )
    return about_its_model(result, data)


ANALYSIS = Analysis(
    name="matrix.bootstrap",
    title="Bootstrap",
    question="How sure are λ, the sensitivities and the loops?",
    inputs=MODEL,
    settings=BootstrapSettings,
    compute=compute,
    slow=True,
    answers=(Answer(questions.CERTAINTY, advice.for_certainty),),
    also_called=("parametric bootstrap", "confidence interval of lambda"),
    page="matrix",
)
