"""Drawing vital rates from their standard errors and correlations."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit, logit

from core.analyses.matrix.inputs.model import Model
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.data.tables.correlations import read_correlations
from core.data.tables.findings import Checker
from core.data.tables.layouts import CORRELATIONS
from core.vocabulary.analysis import Data
from core.vocabulary.results import Note
from core.vocabulary.sheet import Sheet

_ROUNDED, _MENDABLE = 0.001, 0.02
"""How far below 0 an eigenvalue of the correlations may be: without a word, and with a warning."""


def uncertain_rates(model: Model, data: Data) -> list[int]:
    """The places of the rates that enter the matrix and have a standard error."""
    rates = model.rates
    varied = [at for at, name in enumerate(rates.names) if name in model.used and rates.se[at] > 0]
    if not varied:
        raise InputError(
            "This needs vital rates with standard errors. Write the matrix's cells as formulas "
            'over named rates, and give at least one of those an "se".'
        )
    for at in varied:
        if rates.values[at] < 0:
            raise InputError(
                f"{data['rates'].place(rates.rows[at], 'se')}: only a probability or a positive "
                f"rate can be drawn, and this is {rates.values[at]:g}. Make it positive and put "
                "the minus in the formulas, or clear its standard error."
            )
        if rates.values[at] == 0 or (rates.probability[at] and rates.values[at] >= 1):
            raise InputError(
                f"{data['rates'].place(rates.rows[at], 'se')}: a rate of {rates.values[at]:g} has "
                "no room to vary on both sides. Clear its standard error, or correct its value "
                "or kind."
            )
    return varied


def spread(model: Model, at: int) -> float:
    """A rate's standard deviation on the logit or the log scale, by the delta method."""
    value, se = model.rates.values[at], model.rates.se[at]
    return float(se / (value * (1 - value)) if model.rates.probability[at] else se / value)


def drawn_rates(model: Model, varied: Sequence[int], luck: Floats) -> dict[str, Floats]:
    """Rates from standard normal `luck` [draw, rate]: on the logit scale, or the log scale.

    Source: Govindarajulu et al. (2005).
    """
    drawn = {}
    for place, at in enumerate(varied):
        value, error = model.rates.values[at], luck[:, place] * spread(model, at)
        if model.rates.probability[at]:
            drawn[model.rates.names[at]] = expit(logit(value) + error)
        else:
            drawn[model.rates.names[at]] = value * np.exp(np.minimum(error, 200))
    return drawn


def correlations_among(names: Sequence[str], rates: Sheet) -> tuple[Floats, list[Note]]:
    """The correlation matrix of these rates. A pair that is not stated is independent."""
    check = Checker(rates)
    pairs = read_correlations(check)
    notes = check.accept()
    stated = np.array([[pairs.get(frozenset((a, b)), float(a == b)) for b in names] for a in names])
    sizes, directions = np.linalg.eigh(stated)
    if sizes[0] >= -_ROUNDED:
        return stated, notes
    clashing = words.listed(
        n for n, part in zip(names, directions[:, 0], strict=True) if abs(part) > 0.05
    )
    problem = f"{rates.place(None, CORRELATIONS)}: the correlations among {clashing}"
    if sizes[0] < -_MENDABLE:
        raise InputError(
            f"{problem} cannot all hold at once. A pair that is not stated counts as 0: state "
            "every pair among them, or correct the figures."
        )
    root = square_root(stated)
    text = (
        f"{problem} cannot quite hold at once. They were moved, by at most "
        f"{np.abs(root @ root.T - stated).max():.3f}, to a set that can."
    )
    return stated, [*notes, Note("warning", "correlations-mended", text)]


def square_root(correlations: Floats) -> Floats:
    """R, such that independent normal scores z give scores R·z with these correlations.

    It is the symmetric root, which exists for a correlation of 1 too. Negative eigenvalues are
    taken as 0, and each row is scaled so that its scores stay standard.
    """
    sizes, directions = np.linalg.eigh(correlations)
    root = directions * np.sqrt(np.where(sizes > 1e-10, sizes, 0)) @ directions.T
    return root / np.linalg.norm(root, axis=1, keepdims=True)
