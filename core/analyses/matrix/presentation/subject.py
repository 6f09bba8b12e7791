"""Saying which model a result's sentence is about."""

from dataclasses import replace

from core.analyses.matrix.inputs.model import has_placeholders
from core.basics import words
from core.vocabulary.analysis import Data, base_role
from core.vocabulary.results import Result


def about_its_model(result: Result, data: Data) -> Result:
    """ "For Bullfrog, λ = 0.86…". A template's placeholders are no answer, and that comes first."""
    names = [
        sheet.name for role, sheet in data.items() if base_role(role) in ("matrix", "matrices")
    ]
    summary = result.summary[0].lower() + result.summary[1:]
    if has_placeholders(data):
        opening = "This is no answer yet: some rates are the template's placeholders. With those"
    else:
        opening = f"For {words.listed(dict.fromkeys(names), most=4)}"
    return replace(result, summary=f"{opening}, {summary}")
