"""What the user has chosen for the report. The project keeps it under the setting "report"."""

from typing import Literal

from pydantic import ValidationError

from core.analyses.catalogue import MODULES, analysis_named
from core.project.memory.contents import Contents
from core.vocabulary.settings import Settings

SETTING = "report"


class Item(Settings):
    """A result, by its key; or without one, the user's own heading and paragraphs."""

    result: str = ""
    heading: str = ""
    text: str = ""
    included: bool = True
    full: bool = False
    """Whether to print a result's long tables too, and every alternative of its figures."""


class Outline(Settings):
    title: str = ""
    authors: str = ""
    site: str = ""
    paper: Literal["A4", "Letter"] = "A4"
    items: tuple[Item, ...] = ()


def outline_of(contents: Contents) -> Outline:
    """The saved outline, with any results made since at its end, in the order of the work."""
    try:
        saved = Outline.model_validate(contents.settings.get(SETTING, {}))
    except ValidationError:
        saved = Outline()
    order = list(MODULES)
    places = {
        key: order.index(run.request.analysis)
        for key, run in contents.runs.items()
        if run.request.analysis in order and analysis_named(run.request.analysis).kept
    }
    keys = sorted(places, key=lambda key: places[key])
    items = [item for item in saved.items if not item.result or item.result in keys]
    listed = {item.result for item in items}
    items += [Item(result=key) for key in keys if key not in listed]
    return saved.model_copy(update={"items": tuple(items)})


def title_of(contents: Contents, key: str) -> str:
    """A result's name in the outline and the report."""
    run = contents.runs[key]
    title = analysis_named(run.request.analysis).title
    return f"{title} ({run.title})" if run.title else title
