"""The table of the models' parameters, and the doubts about the best model's."""

from functools import partial

from core.analyses.occupancy.estimators.groups import Group, GroupMean
from core.analyses.occupancy.presentation.columns import YEAR
from core.analyses.shared.doubts import doubts_on_parameters
from core.analyses.shared.estimate_tables import MODEL, PARAMETER, estimate_table
from core.vocabulary.results import Column, Table

_IN_A_TABLE = {
    "psi": "Occupancy",
    "gamma": "Colonisation",
    "epsilon": "Local extinction",
    "p": "Detection on one visit",
}
_IN_A_SENTENCE = {
    "psi": "occupancy",
    "gamma": "colonisation",
    "epsilon": "local extinction",
    "p": "detection",
    "higher": "the share of a louder class",
    "lower": "the chance of a lower index",
}

doubts = partial(doubts_on_parameters, meanings=_IN_A_SENTENCE)


def parameter_table(means: list[GroupMean], *, several_seasons: bool) -> Table:
    """Each model's parameters, for every year and group in which they differ."""
    meanings = dict(_IN_A_TABLE)
    caption = "Each is the mean over the sites, or the visits, to which it applies."
    if several_seasons:
        meanings["psi"] = "Occupancy (first year)"
        caption += " Colonisation and extinction are from one year to the next."
    rows = []
    for mean in means:
        about = {
            "model": mean.model,
            "parameter": mean.parameter,
            "meaning": meanings[mean.parameter],
            "year": mean.group.year,
            "group": levels_in_words(mean.group) or None,
        }
        rows.append((about, mean.estimate))
    labels = (MODEL, PARAMETER, Column("meaning", "Meaning"), YEAR, Column("group", "Group"))
    return estimate_table("estimates", "Estimates", labels, rows, caption=caption)


def levels_in_words(group: Group) -> str:
    """ "habitat wet, depth 2"."""
    return ", ".join(
        f"{name} {level}" if isinstance(level, str) else f"{name} {level:g}"
        for name, level in group.levels.items()
    )
