"""The project's fits of the seasonal model: what each is called, and which are the same."""

from collections.abc import Mapping

from core.basics import words
from core.project.memory.contents import Contents
from core.project.memory.kept import Run
from core.project.results.choices import Choices, animals_named
from core.project.results.runs import why_stale
from core.vocabulary.parts import is_compared, part_of
from core.vocabulary.results import Result, name_of_part

FIT = "seasonal.fit"
MODEL_SETTING = "seasonal/model"
"""The setting that holds the model of every simulation."""


def fit_names(contents: Contents) -> dict[str, str]:
    """The name of each fit by its key: those that were kept, and then the latest."""
    fits = {key: run for key, run in contents.runs.items() if run.request.analysis == FIT}
    names = {}
    for key in sorted(fits, key=lambda key: key == FIT):
        name = "Latest fit" if key == FIT else f"Fit {key.partition('#')[2]}"
        names[key] = f"{name}: {_describe(contents, fits[key])}"
        if why_stale(contents, key):
            names[key] += " (out of date)"
    return names


def parts_of(fit: Run) -> list[tuple[Mapping[str, str], Result]]:
    """The labels and the result of each part that has an answer. A single fit has no labels."""
    if not is_compared(fit.result):
        return [({}, part_of(fit.result, {}))]
    return [(part.labels, part.result) for part in fit.result.parts if part.result]


def named_for_part(name: str, labels: Mapping[str, str]) -> str:
    """ "Fit 1, Rana aurora: uniform births", from the name of the whole fit."""
    return name.replace(":", f", {name_of_part(labels)}:", 1) if labels else name


def _describe(contents: Contents, fit: Run) -> str:
    chosen = Choices.read(fit.options).where
    parts = [animals_named(chosen)] if chosen else []
    parts.append("births by calling" if "calling" in fit.request.data else "uniform births")
    left_out = len(fit.options.get("exclude", ()))
    parts.append(f"{left_out} left out" if left_out else "all points")
    if fixed := [name for name, value in fit.options.get("fixed", {}).items() if value is not None]:
        parts.append(f"{words.listed(fixed)} fixed")
    if fit.options.get("weighted"):
        parts.append("weighted")
    if fit.options.get("fit_start"):
        parts.append("start fitted")
    if fit.options.get("sizes") == "open_cohort":
        parts.append("marks that die")
    if pond := fit.options.get("pond"):
        parts.append(f"in {pond}")
    sizes = [id for role, id in fit.request.data.items() if role != "calling"]
    parts += [contents.datasets[id].sheet.name for id in sizes if id in contents.datasets]
    return ", ".join(parts)


def same_fit(one: Run, other: Run) -> bool:
    """Whether two fits had the same options and data."""
    return (one.options, one.fingerprints) == (other.options, other.fingerprints)
