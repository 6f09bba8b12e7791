"""The least effort at which a design reaches a target of precision or power."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from core.analyses.planning.estimators.simulated import Simulated
from core.basics.work import Progress, Work

_SLACK = 0.15
"""The share by which simulated surveys may fall short of the target without a warning."""


@dataclass(frozen=True, kw_only=True)
class Design:
    """One way to survey. Each function takes an effort."""

    expected: Callable[[int], float]
    """The precision or power. It must improve with effort."""
    simulated: Callable[[int], Work[Simulated]]
    interval: Callable[[int], tuple[float, float]] | None = None
    """The 95% interval of a typical survey."""


@dataclass(frozen=True, kw_only=True)
class Target:
    """An error must fall to its target; power is `rising`."""

    value: float
    rising: bool

    def is_reached(self, measure: float) -> bool:
        """Whether a precision or power is good enough."""
        return measure >= self.value if self.rising else measure <= self.value

    def is_missed(self, simulated: Simulated) -> bool:
        """Whether simulated surveys fell short by over 15%, and two of their standard errors."""
        if self.rising:
            return simulated.value + 2 * simulated.se < self.value * (1 - _SLACK)
        return simulated.value - 2 * simulated.se > self.value * (1 + _SLACK)


def rising_efforts(least: int, most: int, factor: float) -> list[int]:
    """Whole numbers from `least` to `most`, each about `factor` times the last."""
    least = min(least, most)
    steps = max(2, round(np.log(most / least) / np.log(factor)) + 1)
    return np.unique(np.geomspace(least, most, steps).round().astype(int)).tolist()


def least_effort(
    design: Design, target: Target, efforts: Sequence[int], *, curve: dict[int, float]
) -> Work[int | None]:
    """Try the efforts until two in a row reach the target, then halve the gap below the first.

    None if even the last falls short. What each of `efforts` gave is added to `curve` as it is
    found, so that the curve can be drawn while the search runs.
    """
    enough: list[int] = []
    too_little = efforts[0] - 1
    for step, effort in enumerate(efforts):
        curve[effort] = design.expected(effort)
        yield Progress(step / len(efforts))
        if target.is_reached(curve[effort]):
            enough.append(effort)
        else:
            too_little, enough = effort, []
        if len(enough) == 2:
            break
    if not enough:
        return None
    least = enough[0]
    while least - too_little > 1:
        middle = (least + too_little) // 2
        if target.is_reached(design.expected(middle)):
            least = middle
        else:
            too_little = middle
        yield Progress(1)
    return least
