"""Every check that a data set gets by itself, before any analysis."""

from collections.abc import Callable
from dataclasses import dataclass

from core.data import layouts
from core.data.cohorts import read_counts
from core.data.covariates import read_covariates
from core.data.findings import Checker, Finding
from core.data.histories import read_histories
from core.data.log import read_log
from core.data.matrices import read_methods, read_rates, read_square
from core.data.series import read_calling, read_estimates, read_nights
from core.data.sheet import Sheet
from core.data.surveys import read_sheets, read_stops, read_visits

READERS: dict[str, Callable[[Checker], object]] = {
    layouts.LOG.name: read_log,
    layouts.COHORTS.name: read_counts,
    layouts.HISTORIES.name: read_histories,
    layouts.ESTIMATES.name: read_estimates,
    layouts.CALLING.name: read_calling,
    layouts.NIGHTS.name: read_nights,
    layouts.COVARIATES.name: read_covariates,
    layouts.SURVEYS.name: read_visits,
    layouts.SHEETS.name: read_sheets,
    layouts.STOPS.name: read_stops,
    layouts.MATRIX.name: read_square,
    layouts.FERTILITY.name: read_square,
    layouts.RATES.name: read_rates,
    layouts.METHODS.name: read_methods,
}


@dataclass(frozen=True)
class Checked:
    """A sheet, what is wrong or doubtful in it, and what could be read from it."""

    sheet: Sheet
    findings: list[Finding]
    content: object


def check_sheet(sheet: Sheet) -> Checked:
    """Run the layout's checks. Errors come before warnings."""
    check = Checker(sheet)
    content = READERS[sheet.layout](check)
    return Checked(sheet, sorted(check.findings, key=lambda each: each.level != "error"), content)
