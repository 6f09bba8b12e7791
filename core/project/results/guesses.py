"""The results from which a plan can take its guesses.

A plan names that result as one that it `continues`, but the numbers are copied into its options:
they are the user's to change.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from core.analyses.catalogue import analysis_named
from core.analyses.planning.inputs.starting import SOURCES, Start, starts_in
from core.basics import words
from core.basics.work import Progress, Work
from core.project.memory.contents import Contents
from core.project.memory.kept import Request
from core.project.results.choices import Choices, folded
from core.project.results.naming import data_behind, name_of
from core.project.results.runs import why_stale
from core.vocabulary.results import name_of_part


@dataclass(frozen=True, kw_only=True)
class Source:
    """A result, or one part of it, with the options that it gives a plan."""

    key: str
    part: dict[str, str]
    """Its species, pond and so on, whether the result chose them or was split by them."""
    name: str
    data: str
    """The name of its data set."""
    options: dict[str, Any]
    remarks: str
    """How the numbers were taken, and any reason to doubt them."""

    def is_that_of(self, plan: Request) -> bool:
        return (self.key, self.part) == (plan.continues, plan.part)


def sources_in(contents: Contents, key: str, *, planner: str) -> list[Source]:
    """Those in one result's latest answer, unless it has since been turned to other animals."""
    run = contents.runs.get(key)
    if run is None or run.request.analysis not in SOURCES.get(planner, ()):
        return []
    chosen = _chosen_by(run.request)
    if chosen != _chosen_by(contents.request_of(key)):
        return []
    dataset = contents.datasets.get(data_behind(contents, run.request))
    is_stale = bool(why_stale(contents, key))
    return [
        Source(
            key=key,
            part=chosen | start.part,
            name=": ".join(filter(None, [name_of(contents, key), name_of_part(start.part)])),
            data=dataset.sheet.name if dataset else "",
            options=start.options,
            remarks=_remarks(start, is_stale=is_stale),
        )
        for start in starts_in(run.result, analysis=run.request.analysis, planner=planner)
    ]


def _chosen_by(request: Request) -> dict[str, str]:
    options = folded(analysis_named(request.analysis).settings, request.options)
    where = Choices.read(options).where
    return {column: words.listed(values, "or") for column, values in where.items()}


def _remarks(start: Start, *, is_stale: bool) -> str:
    remarks = [start.how] if start.how else []
    if is_stale:
        remarks.append("That result is out of date.")
    elif start.has_warning:
        remarks.append("That result has a warning: read it first.")
    return " ".join(remarks)


def every_source(contents: Contents, planner: str) -> Work[list[Source]]:
    """In the order of the results."""
    sources = []
    for key in contents.results:
        sources += sources_in(contents, key, planner=planner)
        yield Progress(0)
    return sources


def starting_from(plan: Request, source: Source, *, before: Source | None = None) -> Request:
    """A plan with a source's numbers. None of those that it took `before` stays behind."""
    taken = before.options.items() if before else ()
    own = {name: value for name, value in plan.options.items() if (name, value) not in taken}
    return replace(plan, options=own | source.options, continues=source.key, part=source.part)


def from_the_result(
    contents: Contents, request: Request, key: str, part: Mapping[str, str]
) -> Request:
    """A plan that is asked of a result starts from it, if that leaves no choice to be made."""
    sources = sources_in(contents, key, planner=request.analysis)
    meant = [source for source in sources if part.items() <= source.part.items()]
    return starting_from(request, meant[0]) if len(meant) == 1 else request
