"""How well each seasonal analysis suits some data. None suits them better than their fit does."""

from dataclasses import replace

from core.analyses.seasonal.inputs.suitability import suitability_of
from core.vocabulary.analysis import Data
from core.vocabulary.questions import Advice, Suit

_WITHOUT_A_FIT = Advice(
    Suit.FAIRLY,
    "No fit to your data lies behind this: the rates are typed, or are a paper's example.",
    waits=True,
)
_ONE_SEASON = "One season seldom determines the rates, and this takes them to be exactly right."
_SWINGS = [0.05, 0.1, 0.2]
"""The data cannot say how much years differ, so the risk is given for little, some and much."""


def for_a_fit(data: Data) -> Advice:
    return suitability_of(data).advice


def for_profiles(data: Data) -> Advice:
    return _after(for_a_fit(data), "It shows how far each rate can move before the fit worsens.")


def for_risk_with_uncertainty(data: Data) -> Advice:
    why = "It gives the range of the risk over every set of rates that the data allow."
    return replace(_after(for_a_fit(data), why), options={"amounts": _SWINGS})


def for_plain_risk(data: Data) -> Advice:
    why = "It shows which rate's swings are most dangerous, but leaves out the fit's uncertainty."
    return _with_exact_rates(data, why, at_best=Suit.FAIRLY)


def for_whole_animals(data: Data) -> Advice:
    why = "It adds chance births and deaths, bad years and plans, but not the fit's uncertainty."
    return _with_exact_rates(data, why, at_best=Suit.FAIRLY)


def for_projection(data: Data) -> Advice:
    return _with_exact_rates(data, "It runs the fitted model on, with every year alike.")


def for_sensitivity(data: Data) -> Advice:
    return _with_exact_rates(data, "It changes each of the fitted model's survivals a little.")


def _after(fit: Advice, why: str) -> Advice:
    """What is wrong with the fit is what is wrong with anything that starts from it."""
    return Advice(fit.suit, why if fit.suit >= Suit.FAIRLY else fit.why, waits=fit.waits)


def _with_exact_rates(data: Data, why: str, *, at_best: Suit = Suit.WELL) -> Advice:
    if not data.keys() & {"captures", "estimates"}:
        return _WITHOUT_A_FIT
    fit = suitability_of(data)
    if fit.seasons == 1:
        return Advice(Suit.POORLY, _ONE_SEASON)
    return replace(_after(fit.advice, why), suit=min(fit.advice.suit, at_best))
