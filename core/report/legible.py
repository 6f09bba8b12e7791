"""Text that every format can hold. Names come from files and the clipboard with control
characters in them, and XML, which Word, Excel and SVG are made of, has no place for those.
"""

import re
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from core.data.tables.tidy import printable

T = TypeVar("T")
_BREAKS = re.compile("\r\n|[\t\n\x0b\x0c\r\x85\u2028\u2029]")
_CONTROLS = re.compile("[\x7f-\x9f]")


def one_line(text: str) -> str:
    """Text with a space for each tab or line break, and without other control characters."""
    return text if text.isprintable() else printable(_CONTROLS.sub("", _BREAKS.sub(" ", text)))


def legible(part: T) -> T:
    """A table, a figure or any part of one, with every text in it made `one_line`."""
    return _legible(part)


def _legible(part: Any) -> Any:
    if isinstance(part, str):
        return one_line(part)
    if isinstance(part, tuple):
        return tuple(map(_legible, part))
    if isinstance(part, dict):
        return {_legible(key): _legible(value) for key, value in part.items()}
    if is_dataclass(part) and not isinstance(part, type):
        return replace(part, **{f.name: _legible(getattr(part, f.name)) for f in fields(part)})
    return part
