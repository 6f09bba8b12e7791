"""The trends of many species and regions, as a sentence, tables, figures and notes."""

from dataclasses import dataclass, field, replace

import numpy as np

from core.analyses.occupancy.estimators import listening, trajectory
from core.analyses.occupancy.estimators.change import Change
from core.analyses.occupancy.estimators.slope import Slope
from core.analyses.occupancy.inputs.series import ALL
from core.analyses.occupancy.presentation.display import YEAR
from core.analyses.shared.model_table import model_table
from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.inference.ranking import Ranking
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Cell, Column, Note, Result, Table, table

FALLING, RISING, UNCLEAR, TOO_FEW = "Falling", "Rising", "No clear trend", "Too few data"
WAITING = ""
_TILE_TEXTS = {FALLING: "▼ Falling", RISING: "▲ Rising", WAITING: "…"}
_TILE_COLOURS = {FALLING: 1, RISING: 0, UNCLEAR: -1, TOO_FEW: -2, WAITING: -2}
_WHICH = (Column("species", "Species"), Column("region", "Region"))
_MOST_NAMED, _MOST_NOTES, _MOST_LINES = 6, 12, 6
_MAY_BE_CHANCE = "Among so many series, this trend may be chance."


@dataclass
class Outcome:
    """One species in one region, as far as it has got. It keeps no fit, since fits are large."""

    species: str
    region: str
    mine: Bools
    """Which of the visits are its own."""
    sites: int = 0
    years: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    smoothed: Floats | None = None
    best: str | None = None
    verdict: str = WAITING
    why: str | None = None
    """Why it could not be tested."""
    change: Change | None = None
    q: float | None = None
    may_be_chance: bool = False
    """Whether it has a trend that the false-discovery rate does not bear out."""
    papers: Slope | None = None
    tables: list[Table] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    @property
    def name(self) -> str:
        return ", ".join(part for part in (self.species, self.region) if part != ALL)

    @property
    def has_trend(self) -> bool:
        return self.verdict in (FALLING, RISING)


def so_far(outcomes: list[Outcome], current: Outcome, text: str) -> Result:
    """The grid as it fills, and the trajectory that is being resampled."""
    return Result(f"Working on {text}.", figures=(*_grid(outcomes), *current.figures[:1]))


def summary(outcomes: list[Outcome], alpha: float) -> str:
    """One series' trend, or a count of many."""
    if len(outcomes) == 1:
        return _summary_of_one(outcomes[0], alpha)
    tested = [outcome for outcome in outcomes if outcome.change]
    if not tested:
        return f"None of the {len(outcomes):,} series has enough data for a trend."
    falling = [outcome for outcome in tested if outcome.verdict == FALLING]
    trends = [outcome for outcome in tested if outcome.has_trend]
    text = (
        f"Of {words.count(len(tested), 'series', 'series')} that could be tested, {len(falling)} "
        f"{'is' if len(falling) == 1 else 'are'} falling and {len(trends) - len(falling)} rising "
        f"(p < {alpha:g}). Chance alone would give up to about "
        f"{words.number(alpha * len(tested), 2)} such trends"
    )
    if trends and len(tested) > 1:
        firm = sum(not outcome.may_be_chance for outcome in trends)
        text += (
            ". Allowing for the number of tests (a false-discovery rate of "
            f"{words.percent(alpha)}), {words.count(firm, 'trend') if firm else 'no trend'} "
            f"{'remain' if firm > 1 else 'remains'}"
        )
    text += "."
    for lead, doubtful in (("Falling", False), ("Falling, but perhaps by chance", True)):
        if names := [outcome.name for outcome in falling if outcome.may_be_chance == doubtful]:
            if len(names) > _MOST_NAMED:
                names[_MOST_NAMED:] = [f"and {len(names) - _MOST_NAMED} more"]
            text += f" {lead}: {'; '.join(names)}."
    return text


def _summary_of_one(outcome: Outcome, alpha: float) -> str:
    whose = f" for {outcome.name}" if outcome.name else ""
    if (change := outcome.change) is None:
        return f"The trend{whose} could not be tested. {outcome.why}"
    verdict = {FALLING: "is falling", RISING: "is rising", UNCLEAR: "shows no clear trend"}
    text = (
        f"Occupancy{whose} {verdict[outcome.verdict]}: {100 * change.slope:+.2f} percentage points "
        f"a year from {outcome.years[0]} to {outcome.years[-1]} (95% interval "
        f"{100 * change.lower:+.2f} to {100 * change.upper:+.2f}; p = {words.number(change.p, 2)}, "
        f"tested at α = {alpha:g})."
    )
    if outcome.has_trend and change.lower < 0 < change.upper:
        text += " The evidence is weak: the 95% interval includes 0."
    return text


def notes(outcomes: list[Outcome]) -> list[Note]:
    """A note that many series share is given once, with their names."""
    shared: dict[Note, list[str]] = {}
    for outcome in outcomes:
        if outcome.why:
            failure = Note("warning", "too-few-detections", f"Not tested. {outcome.why}")
            shared.setdefault(failure, []).append(outcome.name)
        for note in outcome.notes:
            shared.setdefault(note, []).append(outcome.name)
    named = [
        replace(note, text=f"{words.listed((f'[{n}]' for n in names), most=4)}: {note.text}")
        if any(names)
        else note
        for note, names in shared.items()
    ]
    if len(named) <= _MOST_NOTES:
        return named
    first_of_code: dict[str, Note] = {}
    for note in named:
        first_of_code.setdefault(note.code, note)
    rest = (
        f'{len(named) - len(first_of_code)} more notes are like these. The "Warning" column of the '
        "trends has each series' own."
    )
    return [*first_of_code.values(), Note("info", "more-notes", rest)]


def tables(outcomes: list[Outcome]) -> list[Table]:
    """The trends, and then each kind of table for all the series together."""
    joined = [_trends(outcomes)]
    for empty in (
        table("trajectory", "", trajectory.COLUMNS, []),
        table("detection", "", listening.COLUMNS, []),
        model_table(Ranking()),
        yearly_table(np.zeros(0, dtype=np.int64), np.zeros(0)),
    ):
        parts = [(o, each) for o in outcomes for each in o.tables if each.key == empty.key]
        rows = tuple((o.species, o.region, *row) for o, each in parts for row in each.rows)
        joined.append(
            replace(parts[0][1] if parts else empty, columns=(*_WHICH, *empty.columns), rows=rows)
        )
    return joined


def yearly_table(years: Ints, shares: Floats) -> Table:
    """The estimates through which the trend's line is drawn."""
    columns = (YEAR, Column("estimate", "Occupancy", 3))
    caption = "The yearly change is the slope of these. They are not smoothed, and can exceed 1."
    rows = zip(years, shares, strict=True)
    return table("yearly", "Each surveyed year by itself", columns, rows, caption)


def _trends(outcomes: list[Outcome]) -> Table:
    columns = (
        *_WHICH,
        Column("trend", "Trend"),
        Column("sites", "Sites", 0),
        Column("first_year", "From", 0, grouped=False),
        Column("last_year", "To", 0, grouped=False),
        Column("change", "Yearly change", 4, "In the share of sites occupied. Quote this one."),
        Column("change_lower", "Lower 95%", 4),
        Column("change_upper", "Upper 95%", 4),
        Column("change_p", "p", 3, "The test that decides the trend."),
        Column("q", "q", 3, "The false-discovery rate, if trends this clear are all believed."),
        Column("slope", "Weir's slope", 4, "Through the smoothed years, as in Weir et al. (2009)."),
        Column("se", "Weir's SE", 4),
        Column("p", "Weir's p, adjusted", 3, "Below α, it is raised to the yearly change's p."),
        Column("best", "Best model"),
        Column("warning", "Warning"),
    )

    def row(outcome: Outcome) -> list[Cell]:
        warnings = [
            note.text
            for note in outcome.notes
            if note.level == "warning" or note.code == "tests-differ"
        ]
        if outcome.may_be_chance:
            warnings.insert(0, _MAY_BE_CHANCE)
        cells: dict[str, Cell] = {
            "species": outcome.species,
            "region": outcome.region,
            "trend": outcome.verdict,
            "sites": outcome.sites,
            "q": outcome.q,
            "best": outcome.best,
            "warning": outcome.why or " ".join(warnings) or None,
        }
        if outcome.years.size:
            cells |= {"first_year": int(outcome.years[0]), "last_year": int(outcome.years[-1])}
        if change := outcome.change:
            cells |= {"change": change.slope, "change_p": change.p}
            cells |= {"change_lower": change.lower, "change_upper": change.upper}
        if papers := outcome.papers:
            cells |= {"slope": papers.slope, "se": papers.se, "p": papers.p}
        return [cells.get(column.key) for column in columns]

    caption = (
        "The trend rests on the yearly change, with its interval and p; a change of −0.03 is 3 "
        "percentage points a year. Weir's slope is only for comparison with published work. Its "
        "test finds too many trends, so a p below α is raised to the yearly change's, if larger."
    )
    return table("trends", "Trends", columns, map(row, outcomes), caption)


def figures(outcomes: list[Outcome]) -> tuple[Figure, ...]:
    """The grid, each series' own figures, and each species' regions together."""
    own = (figure for outcome in outcomes for figure in outcome.figures)
    return (*_grid(outcomes), *own, *_regions_together(outcomes))


def _grid(outcomes: list[Outcome]) -> list[Figure]:
    if len(outcomes) < 2:
        return []
    species = tuple(dict.fromkeys(outcome.species for outcome in outcomes))
    regions = tuple(dict.fromkeys(outcome.region for outcome in outcomes))

    def text(outcome: Outcome) -> str:
        verdict = _TILE_TEXTS.get(outcome.verdict, outcome.verdict)
        return f"{verdict}?" if outcome.may_be_chance else verdict

    def tip(outcome: Outcome) -> str:
        verdict = outcome.why or outcome.verdict or "waiting"
        if outcome.change and outcome.q is not None:
            verdict += (
                f" (p = {words.number(outcome.change.p, 2)}, q = {words.number(outcome.q, 2)})"
            )
        return f"{outcome.name}: {verdict}"

    tiles = series(
        "tiles",
        "",
        [regions.index(outcome.region) for outcome in outcomes],
        [species.index(outcome.species) for outcome in outcomes],
        z=[_TILE_COLOURS[UNCLEAR if o.may_be_chance else o.verdict] for o in outcomes],
        texts=map(text, outcomes),
        ids=[outcome.name for outcome in outcomes],
        tips=map(tip, outcomes),
    )
    caption = ""
    if any(outcome.may_be_chance for outcome in outcomes):
        caption = "A grey trend with a question mark does not stand at the false-discovery rate."
    return [
        Figure(
            "grid",
            "Trends by species and region",
            "Region",
            "",
            (tiles,),
            caption,
            opens="trajectory",
            x_names=regions,
            y_names=species,
        )
    ]


def _regions_caption(shown: list[Outcome], surveyed: list[Outcome]) -> str:
    text = (
        "Smoothed occupancy. In brackets is the change in percentage points a year; a star marks a "
        "trend"
    )
    if any(outcome.may_be_chance for outcome in shown):
        text += ", and a question mark one that may be chance"
    if unfitted := [outcome.region for outcome in surveyed if outcome.smoothed is None]:
        text += f". Not drawn, for too few data: {words.listed(unfitted)}"
    return f"{text}."


def _regions_together(outcomes: list[Outcome]) -> list[Figure]:
    """As in the figures of Weir et al. (2009). Many regions are shared among several plots."""
    by_species: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        if outcome.sites:
            by_species.setdefault(outcome.species, []).append(outcome)

    def label(outcome: Outcome) -> str:
        if outcome.change is None:
            return outcome.region
        star = "?" if outcome.may_be_chance else "*" if outcome.has_trend else ""
        return f"{outcome.region} ({100 * outcome.change.slope:+.1f}{star})"

    plots = []
    for species, surveyed in by_species.items():
        regions = [outcome for outcome in surveyed if outcome.smoothed is not None]
        if len(regions) < 2:
            continue
        for start in range(0, len(regions), _MOST_LINES):
            shown = regions[start : start + _MOST_LINES]
            names = [] if species == ALL else [species]
            if len(regions) > _MOST_LINES:
                names.append(f"regions {start + 1} to {start + len(shown)}")
            lines = (
                series("line", label(outcome), outcome.years, outcome.smoothed, colour=place)
                for place, outcome in enumerate(shown)
            )
            plots.append(
                Figure(
                    "regions",
                    "Regions together",
                    "Year",
                    "Share of sites occupied",
                    tuple(lines),
                    _regions_caption(shown, surveyed),
                    x_whole=True,
                    y_range=(-0.02, 1.02),
                    choice=", ".join(names),
                )
            )
    return plots
