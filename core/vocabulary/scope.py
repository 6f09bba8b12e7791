"""Which captures a result rests on, in words: the ponds, the dates, the sizes and the pooling."""

from dataclasses import dataclass
from datetime import date

from core.basics import words
from core.vocabulary.results import Note


@dataclass(frozen=True, kw_only=True)
class Scope:
    """The captures that were used. Each text has a space before it, or is empty."""

    dates: tuple[date, date] | None = None
    """The first and the last night."""
    ponds: tuple[str, ...] = ()
    """The ponds in which the captures were made."""
    groups: tuple[str, ...] = ()
    """The columns of groups, such as sex, whose animals were counted together."""
    lengths: tuple[float | None, float | None] = (None, None)
    span: str = "night"
    """What the nights were pooled by."""
    nights: int = 0
    occasions: int = 0
    chosen: str = ""
    """The sentence on how the options narrowed a log."""
    restart_after_days: int | None = None
    notes: tuple[Note, ...] = ()
    """What the narrowing left out for want of a pond or a length."""

    @property
    def sentence(self) -> str:
        """The conditions in brief, to follow a result's summary."""
        parts = []
        if size_class := self._size_class:
            parts.append(f"of animals first measured at {size_class}")
        if len(self.ponds) == 1:
            parts.append(f"in {self.ponds[0]}")
        elif self.ponds:
            parts.append(f"in {words.listed(self.ponds, most=4)} together")
        if self.dates:
            parts.append(self._period)
        if self.span != "night":
            parts.append(f"with nights pooled by {self.span}")
        if self.groups:
            parts.append(f"pooled over {words.listed(self.groups)}")
        return f" These are the captures {', '.join(parts)}." if parts else ""

    @property
    def methods(self) -> str:
        """The conditions in full, to end a result's methods."""
        text = self.chosen
        if self.nights:
            text += f" The data cover {words.count(self.nights, 'night')} {self._period}"
            text += f", in {self.ponds[0]}." if len(self.ponds) == 1 else "."
        elif self.dates:
            text += f" The data cover {words.count(self.occasions, 'occasion')} {self._period}."
        if len(self.ponds) > 1:
            text += f" Captures in {words.listed(self.ponds)} were pooled."
        if self.groups:
            text += f" Animals were pooled over {words.listed(self.groups)}."
        if self.span != "night":
            unit = "week (Monday to Sunday)" if self.span == "week" else f"calendar {self.span}"
            text += (
                f" Nights were pooled by {unit} into {words.count(self.occasions, 'occasion')}, "
                "and an animal counts once on each."
            )
        if self.restart_after_days:
            text += (
                " Marks were counted afresh after each break of over "
                f"{words.count(self.restart_after_days, 'day')}."
            )
        return text

    @property
    def _period(self) -> str:
        first, last = self.dates or (None, None)
        return f"on {first}" if first == last else f"from {first} to {last}"

    @property
    def _size_class(self) -> str:
        least, most = self.lengths
        if least is None:
            return "" if most is None else f"{most:g} mm or less"
        return f"{least:g} mm or more" if most is None else f"{least:g} to {most:g} mm"
