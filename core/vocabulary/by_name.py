"""Putting numbers that were given by name, such as one for each stage, in the data's order."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, TypeVar

from core.basics import words
from core.basics.errors import InputError
from core.basics.names import name_key
from core.vocabulary.settings import Settings, form_hints, is_by_name

S = TypeVar("S", bound=Settings)


def not_among(names: Collection[str], others: Collection[str]) -> list[str]:
    """Those of `names` that `others` lack, however they are spelt."""
    keys = set(map(name_key, others))
    return [name for name in names if name_key(name) not in keys]


def in_order(settings: S, find_names: Callable[[], Mapping[str, Sequence[str]]]) -> S:
    """The settings with a tuple for each such option. One whose names have changed is refused."""
    ordered = {}
    for key, field in type(settings).model_fields.items():
        given = getattr(settings, key)
        if isinstance(given, dict) and is_by_name(field):
            names = find_names().get(form_hints(field)["among"], ())
            ordered[key] = _numbers(given, names, option=f'{field.title} (option "{key}")')
    return settings.model_copy(update=ordered) if ordered else settings


def _numbers(given: Mapping[str, Any], names: Sequence[str], *, option: str) -> tuple[Any, ...]:
    if not given:
        return ()
    numbers = {name_key(name): number for name, number in given.items()}
    faults = []
    if len(numbers) < len(given):
        faults.append("has one name twice")
    if gone := not_among(given, names):
        faults.append(f"names {words.listed(map(words.quoted, gone), most=4)}, which the data lack")
    if new := not_among(names, given):
        faults.append(f"says nothing of {words.listed(map(words.quoted, new), 'or', most=4)}")
    if faults:
        raise InputError(
            f"{option} {', and '.join(faults)}. Give it again, for {words.listed(names, most=8)}."
        )
    return tuple(numbers[name_key(name)] for name in names)
