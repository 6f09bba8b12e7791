"""Carrying the options of a matrix's results through a change of its stages."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from core.analyses.matrix.inputs.names import cell_names
from core.basics.names import name_key
from core.project.memory.contents import Contents
from core.project.memory.kept import Kept

_FOR_A_NEW_STAGE = {"initial": 0, "counted": 1}


def with_stages(
    contents: Contents, matrix: int, *, before: Sequence[str], after: Sequence[str]
) -> dict[str, Kept]:
    """The results that change when one stage is added, removed or renamed.

    A new stage starts with no animals, and is counted.
    """
    keys = list(map(name_key, before))
    if len(before) == len(after):
        new_names = dict(zip(keys, after, strict=True))
    else:
        new_names = {name_key(stage): stage for stage in after}
    changed = {}
    for key, kept in contents.kept.items():
        if next(iter(kept.request.data.values()), 0) != matrix:
            continue
        options = dict(kept.request.options)
        for option, usual in _FOR_A_NEW_STAGE.items():
            if numbers := _by_stage(options.get(option), keys):
                known = {new_names.get(stage): number for stage, number in numbers.items()}
                options[option] = {stage: known.get(stage, usual) for stage in after}
        if actions := options.get("actions"):
            options["actions"] = [_renamed(action, new_names) for action in actions]
        if len(before) == len(after):
            options = _with_cells_renamed(options, cell_names(before, after))
        if options != kept.request.options:
            changed[key] = replace(kept, request=replace(kept.request, options=options))
    return changed


def _with_cells_renamed(given: Any, names: Mapping[str, str]) -> Any:
    if isinstance(given, dict):
        return {
            names.get(key, key): _with_cells_renamed(value, names) for key, value in given.items()
        }
    if isinstance(given, list):
        return [_with_cells_renamed(value, names) for value in given]
    return names.get(given, given) if isinstance(given, str) else given


def _by_stage(given: object, keys: list[str]) -> dict[str, Any]:
    """Nothing, unless there is a number for each stage and no other."""
    if isinstance(given, list) and len(given) == len(keys):
        return dict(zip(keys, given, strict=True))
    if isinstance(given, dict) and sorted(map(name_key, given)) == sorted(keys):
        return {name_key(stage): number for stage, number in given.items()}
    return {}


def _renamed(action: dict[str, Any], new_names: Mapping[str, str]) -> dict[str, Any]:
    stage = new_names.get(name_key(str(action.get("stage", ""))))
    return action | {"stage": stage} if stage else action
