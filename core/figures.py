"""Figures described as data, so that anything can draw them."""

from dataclasses import dataclass, field
from datetime import date
from typing import Annotated, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import GetPydanticSchema
from pydantic_core import core_schema

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

_EPOCH = date(1970, 1, 1).toordinal()


def _floats(values: ArrayLike) -> Floats:
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array


_Saved = Annotated[
    Floats,
    GetPydanticSchema(
        lambda _type, _handler: core_schema.no_info_plain_validator_function(
            _floats,
            serialization=core_schema.plain_serializer_function_ser_schema(np.ndarray.tolist),
        )
    ),
]
Kind = Literal["line", "points", "band", "bars", "paths", "level", "mark"]


@dataclass(frozen=True, eq=False)
class Series:
    """One set of marks. NaN is a gap.

    `line`, `points` and `bars` use x and y; points may have whiskers from `lower` to `upper`.
    A `band` fills between `lower` and `upper`. `paths` are many faint lines, with a gap between
    each. A `level` is a horizontal line at each y, and a `mark` a vertical line at each x.
    """

    kind: Kind
    label: str = ""
    x: _Saved = field(default_factory=lambda: _floats(()))
    y: _Saved = field(default_factory=lambda: _floats(()))
    lower: _Saved | None = None
    upper: _Saved | None = None
    colour: int = 0
    """A place in the palette; -1 is grey."""
    muted: bool = False
    """Hollow points or a dashed line: doubtful, left out, or there for comparison."""
    ids: tuple[str, ...] = ()
    """What a click on each point reports."""
    tips: tuple[str, ...] = ()


def series(kind: Kind, label: str = "", x: Any = (), y: Any = (), **more: Any) -> Series:
    """A Series from any sequences of numbers, in which None is a gap."""
    for bound in ("lower", "upper"):
        if bound in more:
            more[bound] = _floats(more[bound])
    for texts in ("ids", "tips"):
        more[texts] = tuple(more.get(texts, ()))
    return Series(kind, label, _floats(x), _floats(y), **more)


@dataclass(frozen=True, eq=False)
class Figure:
    """A plot. Figures that share a `key` are alternatives, told apart by `choice`."""

    key: str
    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    caption: str = ""
    x_dates: bool = False
    """Whether x is in days, as `day_number` gives them."""
    log_x: bool = False
    log_y: bool = False
    y_range: tuple[float, float] | None = None
    choice: str = ""
    chosen: bool = False
    """Whether this alternative shows first."""
    opens: str = ""
    """The key of the figure whose alternative a click on a point chooses."""


def day_number(day: date) -> int:
    """A date as days since 1970."""
    return day.toordinal() - _EPOCH


def day_of(number: float) -> date:
    """The date that `day_number` turned into this number."""
    return date.fromordinal(int(number) + _EPOCH)
