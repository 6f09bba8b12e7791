from typing import Annotated

import pytest
from pydantic import Field

from core.basics.errors import InputError
from core.basics.work import finish
from core.vocabulary.analysis import Analysis
from core.vocabulary.results import Result
from core.vocabulary.settings import Settings, checked, option


class Start(Settings):
    initial: tuple[Annotated[float, Field(ge=0)], ...] = option((), "Start", "", among="stages")


def start_for(stages, initial):
    analysis = Analysis(
        name="start",
        title="Start",
        question="",
        inputs=(),
        settings=Start,
        compute=lambda _data, settings: Result(summary="", values={"start": settings.initial}),
        names=lambda _data, _options: {"stages": stages},
    )
    return finish(analysis.start({}, checked(Start, {"initial": initial}))).values["start"]


def test_numbers_follow_their_names_into_any_order():
    assert start_for(["egg", "Adult"], {"adult": 5, "egg": 900}) == (900, 5)
    assert start_for(["egg", "adult"], [5, 900]) == (5, 900)
    assert start_for(["egg", "adult"], {}) == ()


@pytest.mark.parametrize(
    ("stages", "said"),
    [
        (["egg", "larva", "adult"], 'says nothing of "larva"'),
        (["adult"], 'names "egg", which the data lack'),
        (["adult", "old"], 'names "egg", which the data lack, and says nothing of "old"'),
    ],
)
def test_numbers_for_other_stages_are_refused(stages, said):
    with pytest.raises(InputError, match=said):
        start_for(stages, {"egg": 900, "adult": 5})


def test_numbers_by_name_are_checked_and_written_by_name():
    with pytest.raises(InputError, match="greater than or equal to 0"):
        checked(Start, {"initial": {"egg": -1}})
    settings = checked(Start, {"initial": {"egg": "9"}})
    assert settings.model_dump(mode="json", warnings="error") == {"initial": {"egg": 9}}
    assert checked(Start, {"initial": [9]}).model_dump() == {"initial": (9,)}
