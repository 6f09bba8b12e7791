"""Vital rates that follow a survival estimate.

A linked rate's row records which estimate it follows, and the value last taken from it. Typing
another value over it ends the link.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from core.data.layouts import LINK, RATES
from core.errors import InputError
from core.project.contents import Contents, DataSet, Request
from core.project.edits import AddColumn, Edit, SetCells

SURVIVAL = "survival.cjs"
_NUMBERS = ("estimate", "se", "lower", "upper", "warning", "date")


@dataclass(frozen=True)
class Link:
    """Row `row` of `rates` follows the record of the survival result's `table` that has `where`."""

    rates: DataSet
    row: int
    table: str
    where: Mapping[str, Any]

    @property
    def name(self) -> str:
        return str(self.rates.sheet.columns["name"][self.row])

    def cells(self, contents: Contents) -> dict[str, str]:
        """What the rate's row should hold: φ^d for a time step of d intervals, by the
        delta method.
        """
        run = contents.runs.get(SURVIVAL)
        tables = [each for each in run.result.tables if each.key == self.table] if run else []
        records = (each for table in tables for each in table.records())
        found = next((each for each in records if identity(each) == self.where), None)
        if run is None or found is None or found["se"] is None:
            raise InputError(
                f"The survival estimate that {self.name} follows no longer exists, or has no "
                "standard error. Link it again under Model fitting > Survival, or type a value "
                "for it."
            )
        interval = run.result.values.get("interval_years")
        if not isinstance(interval, int | float):
            raise InputError(
                "To convert survival to the matrix's time step, set \"An interval of 1 is "
                '(years)" under More options, and fit again.'
            )
        power, phi = step_years(contents) / interval, found["estimate"]
        value = f"{phi**power:.8g}"
        what = ", ".join(
            f"{key} {cell}" if key == "occasion" else str(cell)
            for key, cell in self.where.items()
            if key != "parameter"
        )
        return {
            "value": value,
            "se": f"{found['se'] * power * phi ** (power - 1):.8g}",
            "kind": "probability",
            "source": f"Linked to {what}",
            LINK: json.dumps({"table": self.table, "where": self.where, "value": value}),
        }

    def edits(self, contents: Contents) -> list[Edit]:
        """The edits that bring the rate in step with its estimate."""
        sheet, id = self.rates.sheet, self.rates.id
        changed = {k: v for k, v in self.cells(contents).items() if sheet.column(k)[self.row] != v}
        edits: list[Edit] = [AddColumn(id, name) for name in changed if name not in sheet.columns]
        return edits + [SetCells(id, name, [self.row], [cell]) for name, cell in changed.items()]


def identity(record: Mapping[str, Any]) -> dict[str, Any]:
    """What picks an estimate out of its table."""
    return {key: cell for key, cell in record.items() if key not in _NUMBERS}


def step_years(contents: Contents) -> float:
    """The time step that the project's matrix models are analysed with."""
    panel = contents.settings.get("panel/matrix.analysis")
    options = panel.get("options") if isinstance(panel, dict) else None
    step = options.get("step_years") if isinstance(options, dict) else None
    return float(step) if isinstance(step, int | float) and step > 0 else 1.0


def links_of(contents: Contents, request: Request) -> Iterator[Link]:
    """The live links among the rates that a request uses."""
    for id in request.data.values():
        rates = contents.companion(id, RATES.name)
        for row, cell in enumerate(rates.sheet.column(LINK) if rates else ()):
            try:
                stored = json.loads(cell)
                if rates and stored["value"] == rates.sheet.column("value")[row]:
                    yield Link(rates, row, str(stored["table"]), dict(stored["where"]))
            except (ValueError, TypeError, KeyError):
                continue
