"""The reasons not to trust a seasonal fit, or anything that is worked out from it."""

from core.analyses.seasonal.estimators.durbin_watson import RUNS_ALPHA
from core.analyses.seasonal.estimators.fit import is_far_off
from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.precision import Precision
from core.analyses.seasonal.presentation.rate_names import rate_named
from core.basics import words
from core.basics.arrays import Floats
from core.vocabulary.results import Note


def parameter_doubts(precision: Precision) -> list[Note]:
    """Parameters that the data leave open, or that ended on a limit."""
    notes = []
    if precision.undetermined:
        names = words.listed(map(rate_named, precision.undetermined))
        text = (
            f"Very different values of {names} fit these data about equally well. Do not quote "
            "them, and treat any projection from this fit as one possibility among many. Fix some "
            "parameters from the literature, or add more seasons."
        )
        notes.append(Note("warning", "not-identifiable", text))
    if precision.at_bound:
        names = words.listed(map(rate_named, precision.at_bound))
        text = (
            f"The fit ended on the limit of its range for {names}. A standard error or an "
            "interval there is only a rough guide."
        )
        notes.append(Note("warning", "at-bound", text))
    return notes


def fit_doubts(precision: Precision) -> list[Note]:
    """Residuals in runs, and a minimum that may not be the least."""
    notes = []
    if precision.runs_p is not None and precision.runs_p < RUNS_ALPHA:
        chance = "p < 0.001" if precision.runs_p < 0.001 else f"p = {precision.runs_p:.3f}"
        text = (
            f"The estimates lie above or below the model in runs (Durbin-Watson test, {chance}), "
            "as when years differ or estimates share their errors. Standard errors and intervals "
            "take them to be independent, and so are probably too narrow."
        )
        notes.append(Note("warning", "residual-runs", text))
    if precision.lone_minimum:
        text = (
            "Only one search found this fit, so there may be a better one. Use more starting "
            "points."
        )
        notes.append(Note("warning", "lone-minimum", text))
    return notes


def off_at_the_end(objective: Objective, curve: Floats) -> list[Note]:
    """A warning where the model, which every look ahead goes on from, has left the estimates."""
    week, estimate = objective.weeks[-1], float(objective.estimates[-1])
    frogs = float(curve[week])
    if not is_far_off(estimate, frogs):
        return []
    text = (
        f"The last estimate fitted is {words.number(estimate, 3)}, but the model's frogs then "
        f"number {words.number(frogs, 3)}. Projections and risks go on from the model's number, "
        "so they mislead if that estimate is right."
    )
    return [Note("warning", "misses-last-estimate", text)]
