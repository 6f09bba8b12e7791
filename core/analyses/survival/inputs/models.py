"""Which survival models to fit, and whether a study can bear them."""

import numpy as np

from core.analyses.survival.estimators.study import PARAMETERS, Study
from core.analyses.survival.inputs.settings import CjsSettings
from core.analyses.survival.inputs.sheet_study import SheetStudy
from core.basics.errors import InputError
from core.inference.averaging import AVERAGE
from core.inference.candidates import Candidate, candidates
from core.vocabulary.results import Note

_MOST_ESTIMATES = 400_000
_MOST_OCCASIONS_BY_TIME = 60
_MOST_GROUPS_NOTED = 10


def usual_models(study: Study, by_time: bool = True) -> list[dict[str, str]]:
    """φ and p each constant, by time, by the first grouping, and by both."""
    groups = study.varied_factors[:1]
    effects = ["1", *groups]
    if by_time:
        effects += ["time", *(f"{name} * time" for name in groups)]
    return [{"phi": phi, "p": p} for phi in effects for p in effects]


def models_to_fit(study: SheetStudy, settings: CjsSettings) -> list[Candidate]:
    """The models that are listed, or else the usual ones."""
    listed = [model.model_dump() for model in settings.models]
    by_time = 2 < study.occasions <= _MOST_OCCASIONS_BY_TIME
    models = candidates(listed or usual_models(study, by_time))
    if any(model.name == AVERAGE for model in models):
        raise InputError(f'The name "{AVERAGE}" is taken. Give that model another.')
    groups = len(study.group_labels)
    if len(models) * len(PARAMETERS) * groups * study.occasions > _MOST_ESTIMATES:
        raise InputError(
            f"{study.sheet.name} has {groups:,} groups, as every column of text "
            "is one. Remove columns that are only remarks, or fit fewer models."
        )
    return models


def check_recaptures(study: SheetStudy) -> list[Note]:
    """Refuse a study that has no recaptures, and warn of each group that has none."""
    recaptured = study.last > study.first
    if not recaptured.any():
        raise InputError(
            f"{study.sheet.name} has no recaptures, so survival cannot be estimated. Add later "
            "occasions."
        )
    without = np.setdiff1d(study.group_of, study.group_of[recaptured])
    notes = []
    for group in without[:_MOST_GROUPS_NOTED].tolist():
        row = study.sheet.row_number(int(study.histories.rows[study.first_of_group[group]]))
        text = (
            f"{study.sheet.name}: the group {study.group_names[group]} (first in row {row}) has "
            "no recaptures, so its own survival cannot be estimated. Merge it with another, or "
            "use models without that grouping."
        )
        notes.append(Note("warning", "no-recaptures", text))
    return notes
