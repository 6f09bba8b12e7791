"""abundance.guide: which estimators of size suit these data, and what each assumes."""

import numpy as np

from core import words
from core.abundance import mark_loss
from core.analysis import Analysis, Data
from core.data.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.narrowing import NarrowSettings
from core.results import Column, Result, table

_SHORT_DAYS = 31


def compute(data: Data, settings: NarrowSettings) -> Result:
    """Judge each method by what the data hold, and by what they show."""
    counts, notes = counts_of(data, settings)
    occasions, found = int(np.count_nonzero(counts.caught)), int(counts.recaptured.sum())
    days = counts.day[~np.isnan(counts.day)]
    losing, span = mark_loss.is_evident(counts), int(np.ptp(days)) if days.size else 0
    none = (not found, "No", "There are no recaptures yet")
    short = (occasions < 3, "No", "It needs three occasions with captures")
    dying = (losing, "Doubtful", "Marks are being lost, so it runs high")
    thin = (
        found < 7 * max(occasions - 2, 1),
        "Doubtful",
        "There are under 7 recaptures an occasion",
    )
    rules = {
        "Weekly size": ([none, dying, thin], "Marked animals all survive; recruits may arrive"),
        "Marks that die": (
            [
                none,
                short,
                (counts.by_cohort is None, "No", "It needs the cohort of each recapture"),
                thin,
            ],
            "Marked animals survive at one weekly rate",
        ),
        "Closed population": (
            [
                none,
                dying,
                (span > _SHORT_DAYS, "Doubtful", f"The study spans {span:,} days"),
                (found < 7, "Doubtful", "There are few recaptures"),
            ],
            "No births, deaths or movement at all",
        ),
        "Jolly-Seber": (
            [none, short, (counts.by_last is None, "No", "It needs tags, not batch marks"), thin],
            "Animals die and arrive freely; those that leave stay away",
        ),
    }
    rows = [
        (
            method,
            *next(((suits, why) for applies, suits, why in tests if applies), ("Yes", "")),
            assumes,
        )
        for method, (tests, assumes) in rules.items()
    ]
    good, fair = ([row[0] for row in rows if row[1] == each] for each in ("Yes", "Doubtful"))
    summary = (
        f"These data suit {words.listed(good)}."
        if good
        else f"No method suits these data well. Use {words.listed(fair, 'or')} with care."
        if fair
        else "No method can be used yet: catch some marked animals again on a later night."
    )
    columns = (
        Column("method", "Method"),
        Column("suits", "Suits"),
        Column("warning", "Why not"),
        Column("assumes", "It assumes"),
    )
    caption = (
        "Every method assumes that marks are kept and read correctly, and that marked and "
        "unmarked animals mix."
    )
    return Result(
        summary,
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
