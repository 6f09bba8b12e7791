"""Slow work is a generator of snapshots, whose return value is its answer."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Any, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Progress:
    """A snapshot of slow work. Cancelling is not asking for the next one."""

    share: float
    text: str = ""
    partial: Callable[[], Any] | None = None
    """Builds the Result so far. Call it before asking for the next snapshot, or not at all."""


Work = Generator[Progress, None, T]


def scaled(
    work: Work[T], start: float, end: float, text: str, *, partial: Callable[[], Any] | None = None
) -> Work[T]:
    """Some work as one part of a larger whole, whose progress it takes from `start` to `end`."""
    while True:
        try:
            share = next(work).share
        except StopIteration as done:
            value: T = done.value
            return value
        yield Progress(start + (end - start) * share, text, partial)


def finish(work: Work[T]) -> T:
    """Run slow work to its end."""
    while True:
        try:
            next(work)
        except StopIteration as end:
            value: T = end.value
            return value
