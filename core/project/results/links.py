"""Vital rates that follow a survival estimate.

A linked rate's row records which estimate it follows, of which animals, and the value and error
last taken from it. Typing over either ends the link.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from core.analyses.survival import following
from core.analyses.survival.estimators.time_units import NEARLY_A_YEAR, raised
from core.analyses.survival.following import Followed, LostEstimateError
from core.analyses.survival.inputs.timing import time_words
from core.data.cells import numbers
from core.data.tables.layouts import LINK, RATES
from core.project.memory.contents import Contents, DataSet, Request, Run
from core.project.memory.edits import AddColumn, Edit, SetCells
from core.vocabulary.results import Note
from core.vocabulary.sheet import Sheet

SURVIVAL = "survival.cjs"
_ANIMALS = ("histories", "pond", "least_length", "most_length")
"""What says which animals a fit is of."""
FOLLOWS = "Linked to "
Cells = dict[int, dict[str, str]]
"""By row, and then by column."""


class UnknownIntervalError(LostEstimateError):
    """The fit does not say how long its intervals are."""


@dataclass(frozen=True)
class Link:
    """Row `row` of `rates` follows the record of the survival result's `table` that has `where`."""

    rates: DataSet
    row: int
    table: str
    where: Mapping[str, Any]
    fit: Mapping[str, Any] | None = None
    """The animals and the occasions that it was made with. Without this, the last fit's serve."""

    @property
    def name(self) -> str:
        return str(self.rates.sheet.columns["name"][self.row])

    def followed(self, contents: Contents) -> Followed:
        """The estimate as it stands."""
        try:
            if (run := contents.runs.get(SURVIVAL)) is None:
                raise LostEstimateError("there is no survival result")
            now = _fit_of(run)
            then = self.fit or now
            if any(now[key] != then.get(key) for key in _ANIMALS):
                raise LostEstimateError(
                    "the last fit is of other captures, another pond or another size class"
                )
            span = now["occasions"] if now["occasions"] == then.get("occasions") else None
            return following.find(run.result, self.table, self.where, span=span)
        except LostEstimateError as reason:
            raise LostEstimateError(
                f"The survival estimate that {self.name} follows is gone: {reason}. Under Model "
                "fitting > Survival, fit as before or link the rate again; or type a value for it."
            ) from None

    def cells(self, contents: Contents, step: float | None = None) -> dict[str, str]:
        """What the rate's row should hold, for a time step of this many years."""
        followed, run = self.followed(contents), contents.runs[SURVIVAL]
        power = (step or step_years(contents)) / _unit_years(run)
        value, se = raised(followed.record["estimate"], followed.record["se"], power)
        figures = {"value": f"{value:.8g}", "se": f"{se:.8g}"}
        stored = stored_in(self.rates.sheet, self.row) | self.pinned(contents) | figures
        return figures | {
            "kind": "probability",
            "source": f"{FOLLOWS}{followed.record['model']}, {followed.label}",
            LINK: json.dumps(stored, sort_keys=True),
        }

    def pinned(self, contents: Contents) -> dict[str, Any]:
        """What finds the estimate again. An occasion that has only a number is given its date."""
        where = dict(self.where)
        if self.fit is None and "occasion" in where and "date" not in where:
            where = self.followed(contents).where
        fit = self.fit or _fit_of(contents.runs[SURVIVAL])
        return {"table": self.table, "where": where, "fit": fit}

    def edits(self, contents: Contents) -> list[Edit]:
        """The edits that bring the rate in step with its estimate."""
        return writing(self.rates, {self.row: self.cells(contents)})

    def doubts(self, contents: Contents, step: float | None = None) -> list[Note]:
        """The warnings that a user of the rate should see."""
        followed, run = self.followed(contents), contents.runs[SURVIVAL]
        step = step or step_years(contents)
        notes = []
        covered = (following.intervals_covered(run.result, followed) or 0) * _unit_years(run)
        if 0 < covered < NEARLY_A_YEAR * step:
            text = (
                f"{self.name} stretches survival that was estimated over {time_words(covered)} to "
                f"a time step of {time_words(step)}. The rest of the step may differ."
            )
            notes.append(Note("warning", "extrapolated", text))
        if followed.record["warning"]:
            text = (
                f"The estimate that {self.name} follows is poorly determined, so its standard "
                "error is only a rough guide."
            )
            notes.append(Note("warning", "poorly-determined", text))
        cells = self.rates.sheet.row(self.row)
        value = numbers.read_number(cells.get("value", ""), ".")
        if cells.get("kind", "").casefold() == "positive" or float(value or 0) > 1:
            text = f"{self.name} is not a probability, so it may be a fertility and no survival."
            notes.append(Note("warning", "not-a-survival", text))
        return notes


def _fit_of(run: Run) -> dict[str, Any]:
    """The animals and the occasions of a survival result."""
    return {
        "histories": run.request.data.get("histories"),
        "pond": str(run.options.get("pond") or "").strip().casefold(),
        "least_length": run.options.get("least_length"),
        "most_length": run.options.get("most_length"),
        "occasions": run.options.get("occasions", "night"),
    }


def _unit_years(run: Run) -> float:
    if _overrides_dates(run):
        raise LostEstimateError(
            'The survival result takes its time unit from "An interval of 1 is (years)", and not '
            "from the log's dates. Fit it again."
        )
    years = run.result.values.get("interval_years")
    if not isinstance(years, int | float):
        if _is_dated(run):
            raise LostEstimateError(
                'Survival cannot be converted to the matrix\'s time step, since "Intervals" '
                "disagrees with the log's dates. Clear it under More options, and fit again."
            )
        raise UnknownIntervalError(
            'To convert survival to the matrix\'s time step, set "An interval of 1 is (years)" '
            "under More options, and fit again."
        )
    return float(years)


def _is_dated(run: Run) -> bool:
    return any(column.key == "date" for column in run.result.table("estimates").columns)


def _overrides_dates(run: Run) -> bool:
    """Whether this is a result of version 0.1.0, which let the option outrank a log's dates."""
    return not run.result.carried and bool(run.options.get("interval_years")) and _is_dated(run)


def step_years(contents: Contents) -> float:
    """The time step of the project's matrix models, for which their tables of rates are written."""
    panel = contents.settings.get("panel/matrix.analysis")
    options = panel.get("options") if isinstance(panel, dict) else None
    if panel is None and (run := contents.runs.get("matrix.analysis")):
        options = run.options
    step = options.get("step_years") if isinstance(options, dict) else None
    return float(step) if isinstance(step, int | float) and step > 0 else 1.0


def stored_in(sheet: Sheet, row: int) -> dict[str, Any]:
    """What a row records of its link, live or ended."""
    try:
        stored = json.loads(sheet.column(LINK)[row])
    except ValueError:
        return {}
    match stored:
        case {"table": str(), "where": dict(), "value": str()}:
            return stored
    return {}


def links_in(rates: DataSet) -> list[Link]:
    """The live links in a table of rates."""
    if LINK not in rates.sheet.columns:
        return []
    links = []
    for row in range(len(rates.sheet)):
        stored, cells = stored_in(rates.sheet, row), rates.sheet.row(row)
        typed_over = any(stored[key] != cells.get(key) for key in ("value", "se") if key in stored)
        if stored and not typed_over:
            links.append(
                Link(
                    rates, row, table=stored["table"], where=stored["where"], fit=stored.get("fit")
                )
            )
    return links


def rates_of(contents: Contents, request: Request) -> Iterator[DataSet]:
    """The tables of rates that a request uses, if they have ever held a link."""
    for id in dict.fromkeys(request.data.values()):
        rates = contents.companion(id, RATES.name)
        if rates and LINK in rates.sheet.columns:
            yield rates


def links_of(contents: Contents, request: Request) -> Iterator[Link]:
    """The live links among the rates that a request uses."""
    for rates in rates_of(contents, request):
        yield from links_in(rates)


def writing(rates: DataSet, cells: Cells) -> list[Edit]:
    """The edits that put these cells in a table of rates, with any columns that it lacks."""
    changed = [
        SetCells(rates.id, column, rows=[row], cells=[cell])
        for row, columns in cells.items()
        for column, cell in columns.items()
        if rates.sheet.column(column)[row] != cell
    ]
    new = dict.fromkeys(edit.column for edit in changed if edit.column not in rates.sheet.columns)
    return [*(AddColumn(rates.id, column) for column in new), *changed]
