"""What the user has chosen for the report. The project keeps it under the setting "report"."""

from typing import Literal

from pydantic import ValidationError

from core.analyses.catalogue import MODULES, analysis_named
from core.project.memory.contents import Contents
from core.project.results.naming import data_behind, name_of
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
    """The saved outline, with any results made since at its end.

    A result itself says whether it is in the report.
    """
    try:
        saved = Outline.model_validate(contents.settings.get(SETTING, {}))
    except ValidationError:
        saved = Outline()
    order, results = list(MODULES), contents.results
    answered = [
        key
        for key in results
        if key in contents.runs
        and contents.runs[key].request.analysis in order
        and (key in contents.kept or analysis_named(results[key].request.analysis).kept)
    ]

    def place(key: str) -> tuple[float, int]:
        return results[key].place, order.index(contents.runs[key].request.analysis)

    items = [item for item in saved.items if not item.result or item.result in answered]
    listed = {item.result for item in items}
    items += [Item(result=key) for key in sorted(answered, key=place) if key not in listed]
    left_out = {key for key in answered if not results[key].in_report}
    shown = (
        item.model_copy(update={"included": False}) if item.result in left_out else item
        for item in items
    )
    return saved.model_copy(update={"items": tuple(shown)})


def title_of(contents: Contents, key: str) -> str:
    """A result's name in the outline and the report, with its data's where others have other."""
    id = data_behind(contents, contents.request_of(key))
    others = (data_behind(contents, kept.request) for kept in contents.kept.values())
    if (
        key in contents.kept
        and id in contents.datasets
        and any(other not in (0, id) for other in others)
    ):
        return f"{name_of(contents, key)} ({contents.datasets[id].sheet.name})"
    return name_of(contents, key)
