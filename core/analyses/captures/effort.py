"""captures.effort: the nights searched and the catch, for each species, pond and season."""

from typing import ClassVar

from core.analyses.captures import effort_counts
from core.analyses.captures.comparing import catches
from core.analyses.captures.effort_result import present
from core.data.study.captures import CAPTURES, NIGHT_RECORDS
from core.data.study.narrowing import NarrowSettings
from core.data.tables.calendar import Span
from core.data.tables.layouts import LOG
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Advice, Answer, Suit
from core.vocabulary.results import Result
from core.vocabulary.settings import option


class EffortSettings(NarrowSettings):
    apart: ClassVar[tuple[str, ...]] = ("species",)

    occasions: Span = option(
        "night", "Count as one occasion", "Effort is always by night.", hidden=True
    )


def compute(data: Data, settings: EffortSettings) -> Result:
    """Count what was searched and caught. Only a log knows its ponds."""
    by_night = settings.model_copy(update={"occasions": "night"})
    if data["captures"].layout == LOG.name:
        return present(effort_counts.of_a_log(data, by_night))
    return present(effort_counts.of_totals(data, by_night))


def _advise(data: Data) -> Advice:
    if not len(data["captures"]):
        return Advice(Suit.CANNOT, "There are no captures yet.")
    why = "It counts the catch of each occasion."
    if data["captures"].layout == LOG.name:
        why = "It counts the nights and the catch for each species, pond and season."
    return Advice(Suit.WELL, why, in_summary=[{}])


ANALYSIS = Analysis(
    name="captures.effort",
    title="Nights and captures",
    question="How much was searched, and what was caught?",
    inputs=(CAPTURES, NIGHT_RECORDS),
    settings=EffortSettings,
    compute=compute,
    compare=catches,
    answers=(Answer(questions.EFFORT, _advise),),
    also_called=("sampling effort", "capture summary", "recapture rate", "catch per night"),
)
