"""What is wrong with each entry of a form, in a few words to show at its field."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from core.basics import words
from core.basics.errors import InputError
from core.vocabulary.settings import wanted_by
from gui.forms.editors import Faults


def faults_in(model: type[BaseModel], options: Mapping[str, Any]) -> Faults:
    """By the way to each. A fault that lies between several options is left to the run."""
    try:
        model.model_validate(options)
    except ValidationError as error:
        return {fault["loc"]: _said(fault) for fault in reversed(error.errors()) if _counts(fault)}
    except InputError:
        pass
    return {}


def _counts(fault: ErrorDetails) -> bool:
    """A list whose items are all bad is also reported as too short."""
    return not (fault["type"] == "too_short" and fault["input"])


def _said(fault: ErrorDetails) -> str:
    needed = {"missing": "This is needed.", "too_short": "Give at least one."}
    return needed.get(fault["type"]) or f"{words.capitalised(wanted_by(fault)).rstrip('.')}."


def within(faults: Faults, *way: int | str) -> Faults:
    """Those of one option, row or field."""
    return {at[len(way) :]: said for at, said in faults.items() if at[: len(way)] == way}
