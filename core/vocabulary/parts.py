"""Reaching one part of a split result, and saving such a result without its repeats."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from core.basics.errors import InputError
from core.basics.names import name_key
from core.vocabulary.part_prose import listed_names
from core.vocabulary.part_tables import PARTS, stacked_tables
from core.vocabulary.results import Result, name_of_part


def is_compared(result: Result) -> bool:
    """Whether a result compares several parts. That of a single part is an ordinary one."""
    return len(result.parts) > 1


def part_of(result: Result, labels: Mapping[str, str]) -> Result:
    """The whole result of the one part that has these labels.

    Without labels, that is the result itself, or its only part's.
    """
    if not labels and not result.parts:
        return result
    wanted = _keys(labels)
    matching = [part for part in result.parts if wanted <= _keys(part.labels)]
    if not result.parts:
        raise InputError(f"The result is not split, so it has no part for {name_of_part(labels)}.")
    if not matching:
        known = listed_names([part.name for part in result.parts], most=12)
        raise InputError(f"The result has no part for {name_of_part(labels)}. It has {known}.")
    if len(matching) > 1:
        known = listed_names([part.name for part in matching], most=12)
        raise InputError(f"The result has several parts: {known}. Choose one.")
    [part] = matching
    if part.result is None:
        raise InputError(f"There is no answer for {part.name}. {part.reason}")
    return part.result


def _keys(labels: Mapping[str, str]) -> set[tuple[str, str]]:
    return {(name_key(column), name_key(label)) for column, label in labels.items()}


def options_of_part(options: Mapping[str, Any], labels: Mapping[str, str]) -> dict[str, Any]:
    """The options of a split run, as those that give one of its parts alone."""
    if not labels:
        return dict(options)
    where = {**options.get("where", {}), **{column: [label] for column, label in labels.items()}}
    return {**options, "where": where, "split_by": []}


def without_repeats(result: Result) -> Result:
    """A result as it is saved: without the rows, figures and models that its parts hold too."""
    if not result.parts:
        return result
    held = {table.key for part in result.parts if part.result for table in part.result.tables}
    tables = (replace(table, rows=()) if table.key in held else table for table in result.tables)
    figures = result.figures if is_compared(result) else ()
    return replace(result, tables=tuple(tables), figures=figures, models=())


def with_repeats(saved: Result) -> Result:
    """The inverse of `without_repeats`."""
    if not saved.parts:
        return saved
    if PARTS not in (table.key for table in saved.tables):
        raise ValueError("A split result lacks its table of parts.")
    of_parts = saved.table(PARTS)
    split = of_parts.columns[: of_parts.split_columns]
    stacked = {table.key: table for table in stacked_tables(split, saved.parts)}
    only = None if is_compared(saved) else saved.parts[0].result
    return replace(
        saved,
        tables=tuple(stacked.get(table.key, table) for table in saved.tables),
        figures=only.figures if only else saved.figures,
        models=only.models if only else (),
    )
