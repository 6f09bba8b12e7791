"""A survival over some length of time, and the same over another."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Rate:
    """A survival, with its 95% limits."""

    value: float
    lower: float
    upper: float

    def over(self, intervals: float) -> "Rate":
        """The survival through so many of its own intervals."""
        return Rate(
            value=self.value**intervals, lower=self.lower**intervals, upper=self.upper**intervals
        )
