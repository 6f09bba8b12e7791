"""The lines of a tab's list of results, and the standing of each."""

from dataclasses import dataclass

from core.project.results.naming import data_behind, name_of, question_of
from gui.state.workspace import Workspace


@dataclass(frozen=True, kw_only=True)
class Entry:
    """A line of the list. One without a key names the data set of those below it."""

    text: str
    key: str = ""
    in_report: bool = False
    sign: str = ""
    """The icon of its standing, unless it is up to date."""
    standing: str = ""


def _entry(workspace: Workspace, key: str, *, in_report: bool) -> Entry:
    sign, standing = "", ""
    if workspace.is_working_on(key):
        sign, standing = "hourglass", "Working…"
    elif key in workspace.failures and key in workspace.contents.runs:
        sign, standing = "circle-x", "It could not be run again."
    elif key in workspace.failures:
        sign, standing = "circle-question-mark", "It has no answer yet, and says what it needs."
    elif key not in workspace.contents.runs:
        sign, standing = "circle-dashed", "It has not been run."
    elif reason := workspace.standings.stale.get(key):
        sign, standing = "refresh-cw", f"Out of date: {reason}."
    name = name_of(workspace.contents, key)
    return Entry(text=name, key=key, in_report=in_report, sign=sign, standing=standing)


def entries_of(workspace: Workspace, tab: str) -> list[Entry]:
    """In the order of the data sets, and then of the results."""
    contents, groups = workspace.contents, dict[int, list[Entry]]()
    for key, kept in contents.results.items():
        if question_of(kept).tab == tab:
            entry = _entry(workspace, key, in_report=kept.in_report)
            groups.setdefault(data_behind(contents, kept.request), []).append(entry)
    entries = []
    for id in sorted(groups, key=lambda id: (id not in contents.datasets, id)):
        if id in contents.datasets:
            heading = contents.datasets[id].sheet.name
        else:
            heading = "Deleted data" if id else "Without data"
        entries += [Entry(text=heading), *groups[id]]
    return entries
