"""The options that narrow a log by pond, dates or size class."""

from datetime import date
from typing import Any, Self

from pydantic import model_validator

from core import words
from core.data.layouts import LOG
from core.data.log import CaptureLog
from core.data.occasions import Span, narrowed
from core.settings import Settings, option


def _limit(label: str, help: str, **more: Any) -> Any:
    return option(None, label, help, group="Narrow by", blank="any", layouts=(LOG.name,), **more)


class NarrowSettings(Settings):
    """Which of a log's captures to use, and how its nights become occasions."""

    occasions: Span = option(
        "night",
        "An occasion is",
        "For a capture log: the nights that are pooled. An animal counts once on each occasion.",
        choices={"night": "A night", "week": "A week", "month": "A month", "year": "A year"},
        layouts=(LOG.name,),
    )
    pond: str | None = _limit("Pond", "Only captures made in this pond.", suggest="pond")
    first_date: date | None = _limit("From date", "Only nights from this date, such as 2025-05-02.")
    last_date: date | None = _limit("To date", "Only nights up to this date, such as 2025-09-30.")
    least_length: float | None = _limit(
        "Length from (mm)", "Only animals at least this long when first measured.", ge=0
    )
    most_length: float | None = _limit(
        "Length to (mm)", "Only animals at most this long when first measured.", ge=0
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if (self.most_length or float("inf")) < (self.least_length or 0):
            raise ValueError("The size class ends below its start. Swap the two lengths")
        return self

    def narrow(self, log: CaptureLog) -> CaptureLog:
        """The part of a log that these options keep."""
        dates, lengths = (self.first_date, self.last_date), (self.least_length, self.most_length)
        return narrowed(log, self.pond or "", dates, lengths)

    @property
    def narrowing(self) -> str:
        """The narrowing as a sentence with a space before it, or nothing."""
        parts = [
            text.format(value)
            for value, text in (
                (self.pond, "in {}"),
                (self.first_date, "from {}"),
                (self.last_date, "up to {}"),
                (self.least_length, "of animals first measured at {:g} mm or more"),
                (self.most_length, "of animals first measured at {:g} mm or less"),
            )
            if value is not None
        ]
        return f" Only captures {words.listed(parts)} were used." if parts else ""
