"""matrix.control: control methods ranked by the hours of work that they take."""

from core.analyses.matrix import advice
from core.analyses.matrix.estimators.control import rank_methods
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.analyses.matrix.inputs.control import (
    CONTROL_METHODS,
    ControlSettings,
    catches_by_row,
    methods_of,
)
from core.analyses.matrix.inputs.model import MODEL, model_of
from core.analyses.matrix.presentation.control import present
from core.analyses.matrix.presentation.life_cycle import structure_notes
from core.analyses.matrix.presentation.subject import about_its_model
from core.basics.errors import InputError
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result


def compute(data: Data, _settings: ControlSettings) -> Result:
    """Rank the methods by the paper's index, and by the reproductive value that they remove."""
    written, model_notes = model_of(data)
    model = written.adjustable()
    catches, catch_notes = catches_by_row(data["methods"])
    spectrum = Spectrum(model.matrix())
    structure = structure_notes(model, spectrum)
    stable, worth = spectrum.stable, spectrum.reproductive_value
    if spectrum.sensitivity is None or stable is None or worth is None:
        raise InputError(f"Methods are ranked by sensitivities. {structure[0].text}")
    sensitivities = model.rate_sensitivities(spectrum.sensitivity)
    ranked = rank_methods(
        methods_of(model, data["methods"], catches),
        sensitivities=dict(zip(model.rates.names, sensitivities, strict=True)),
        stable=stable,
        reproductive_value=worth,
    )
    result = present(ranked, notes=[*structure, *model_notes, *catch_notes])
    return about_its_model(result, data)


ANALYSIS = Analysis(
    name="matrix.control",
    title="Control effort",
    question="Which control method does the most for an hour of work?",
    inputs=(*MODEL, CONTROL_METHODS),
    settings=ControlSettings,
    compute=compute,
    answers=(Answer(questions.CONTROL, advice.for_control),),
    also_called=("culling", "removal", "invasive species", "reproductive value"),
    page="control",
)
