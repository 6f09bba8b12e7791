"""abundance.guide: which estimators of size suit these data, and what each assumes."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators import arrivals, mark_loss
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.inputs.timeline import ABOUT_A_YEAR, study_days
from core.basics import words
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.study.narrowing import NarrowSettings
from core.data.tables.cohorts import Counts
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Column, Result, table

_SHORT_DAYS = 31
_ASSUMES = {
    "Weekly size": "Marked animals all survive; recruits may arrive",
    "Marks that die": "Marked animals survive at one constant rate",
    "Closed population": "No births, deaths or movement at all",
    "Jolly-Seber": "Animals die and arrive freely; those that leave stay away",
}


@dataclass(frozen=True)
class Objection:
    """A reason against a method, and whether it holds for these data."""

    holds: bool
    suits: str
    why: str


def _verdicts(counts: Counts) -> dict[str, Objection]:
    """For each method, the first objection that holds."""
    occasions, found = int(np.count_nonzero(counts.caught)), int(counts.recaptured.sum())
    days = study_days(counts)
    none = Objection(not found, "No", "There are no recaptures yet")
    short = Objection(occasions < 3, "No", "It needs three occasions with captures")
    no_cohorts = Objection(counts.by_cohort is None, "No", "It needs the cohort of each recapture")
    marks = mark_loss.Marks.of(counts)
    one_age = Objection(
        marks is not None and marks.survival is None,
        "No",
        "It needs recaptures when two or more cohorts were at large",
    )
    no_tags = Objection(counts.by_last is None, "No", "It needs tags, not batch marks")
    dying = Objection(
        mark_loss.is_evident(counts), "Doubtful", "Marks are being lost, so it runs high"
    )
    arriving = Objection(arrivals.are_evident(counts), "Doubtful", "Animals seem to be arriving")
    thin = Objection(
        found < FEW_RECAPTURES * max(occasions - 2, 1),
        "Doubtful",
        f"There are under {FEW_RECAPTURES} recaptures an occasion",
    )
    few = Objection(found < FEW_RECAPTURES, "Doubtful", "There are few recaptures")
    weeks = Objection(days > _SHORT_DAYS, "Doubtful", f"The study spans {days:,} days")
    seasons = Objection(days > ABOUT_A_YEAR, "Doubtful", weeks.why)
    objections = {
        "Weekly size": [none, dying, seasons, thin],
        "Marks that die": [none, short, no_cohorts, one_age, thin],
        "Closed population": [none, dying, weeks, arriving, few],
        "Jolly-Seber": [none, short, no_tags, thin],
    }
    return {
        method: next((each for each in against if each.holds), Objection(False, "Yes", ""))
        for method, against in objections.items()
    }


def compute(data: Data, settings: NarrowSettings) -> Result:
    """Judge each method by what the data hold, and by what they show."""
    counts, notes = counts_of(data, settings)
    verdicts = _verdicts(counts)
    if good := [method for method, verdict in verdicts.items() if verdict.suits == "Yes"]:
        summary = f"These data suit {words.listed(good)}."
    elif fair := [method for method, verdict in verdicts.items() if verdict.suits == "Doubtful"]:
        summary = f"No method suits these data well. Use {words.listed(fair, 'or')} with care."
    else:
        summary = "No method can be used yet: catch some marked animals again on a later night."
    columns = (
        Column("method", "Method"),
        Column("suits", "Suits"),
        Column("warning", "Why not"),
        Column("assumes", "It assumes"),
    )
    rows = [(method, each.suits, each.why, _ASSUMES[method]) for method, each in verdicts.items()]
    caption = (
        "Every method assumes that marks are kept and read correctly, and that marked and "
        "unmarked animals mix."
    )
    return Result(
        summary + counts.scope.sentence,
        tables=(table("methods", "The methods", columns, rows, caption),),
        notes=tuple(notes),
    )


ANALYSIS = Analysis(
    "abundance.guide",
    "Which method?",
    "Which estimate of population size suits these data?",
    (CAPTURES, NIGHT_RECORDS),
    NarrowSettings,
    compute,
    kept=False,
)
