"""The project's fits of the seasonal model: what each is called, and its parts."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from core.project.memory.contents import Contents
from core.project.results.naming import data_behind, name_of
from core.vocabulary.parts import is_compared
from core.vocabulary.results import name_of_part

FIT = "seasonal.fit"


@dataclass(frozen=True)
class Source:
    """One fit, or one part of a split fit."""

    key: str
    part: Mapping[str, str] = field(default_factory=dict)


def is_fit(contents: Contents, key: str) -> bool:
    return contents.has_result(key) and contents.request_of(key).analysis == FIT


def fits_in(contents: Contents) -> list[Source]:
    """Every fit, in the order of the list of results. One that is split counts as its parts."""
    keys = [key for key, kept in contents.results.items() if kept.request.analysis == FIT]
    return [source for key in keys for source in sources_in(contents, key)]


def sources_in(contents: Contents, key: str) -> list[Source]:
    """A fit's parts that have an answer, or else the fit itself."""
    run = contents.runs.get(key)
    if not (run and run.options.get("split_by") and is_compared(run.result)):
        return [Source(key)]
    return [Source(key, dict(part.labels)) for part in run.result.parts if part.result]


def can_serve(contents: Contents, source: Source) -> bool:
    """Whether the fit is there, with that part. One that has no answer yet may come to have it."""
    if not is_fit(contents, source.key):
        return False
    run = contents.runs.get(source.key)
    if run is None or source in sources_in(contents, source.key):
        return True
    return [part.labels for part in run.result.parts] == [source.part]


def name_of_source(contents: Contents, source: Source, *, with_data: bool = False) -> str:
    """ "Seasonal fit by species: toad (Field book)"."""
    name = name_of(contents, source.key)
    if source.part:
        name += f": {name_of_part(source.part)}"
    dataset = contents.datasets.get(data_behind(contents, contents.request_of(source.key)))
    return f"{name} ({dataset.sheet.name})" if with_data and dataset else name


def distinct_names(contents: Contents, sources: list[Source]) -> list[str]:
    """Only the results of one data set are sure to have different names."""
    ids = {data_behind(contents, contents.request_of(source.key)) for source in sources}
    return [name_of_source(contents, source, with_data=len(ids) > 1) for source in sources]
