"""pondwise report: a project's report without the window."""

import sys
from contextlib import closing
from pathlib import Path

from core import words
from core.analysis import finish
from core.project.runs import brought_up_to_date
from core.project.store import Store
from core.report.document import FIGURE_MM, document_of
from core.report.outline import outline_of
from gui import pictures
from gui.application import application
from gui.report import formats


def write_report(project: Path, out: Path, update: bool) -> None:
    """The project file is only read."""
    ending = formats.format_of(out)
    with closing(Store(project)) as store:
        contents, unreadable = store.read()
    contents = brought_up_to_date(contents) if update else contents
    report = document_of(contents, outline_of(contents), project.stem)
    application(hidden=True)
    drawn = {
        figure: pictures.draw(figure, FIGURE_MM) for figure in report.figures if ending != "xlsx"
    }
    finish(formats.write(report, drawn, out))
    if report.stale:
        print(
            f"Out of date, and marked so: {words.listed(report.stale)}. Use --update to run them "
            "again.",
            file=sys.stderr,
        )
    if unreadable:
        print(f"Left out, as they could not be read: {words.listed(unreadable)}.", file=sys.stderr)
    print(f"Wrote {out}")
