"""The cells in which survival and capture are reported: one for each group and interval."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.analyses.survival.estimators.study import Study
from core.basics.arrays import Bools, Floats
from core.inference.design import Variable
from core.inference.fits import Fit


@dataclass(frozen=True, eq=False)
class Grid:
    """Every group and interval, with individual covariates at their means, as MARK takes them.

    Cells are numbered by group, and within a group by interval.
    """

    study: Study

    @property
    def groups(self) -> int:
        return len(self.study.group_labels)

    @property
    def intervals(self) -> int:
        return self.study.occasions - 1

    @property
    def shape(self) -> tuple[int, int]:
        return self.groups, self.intervals

    @cached_property
    def means(self) -> dict[str, float]:
        """Each individual covariate's mean over the animals that have it."""
        means = {}
        for name, covariate in self.study.own.items():
            if not covariate.levels:
                known = ~np.isnan(covariate.values)
                values, animals = covariate.values[known], self.study.histories.animals[known]
                means[name] = float(values @ animals / animals.sum()) if animals.any() else np.nan
        return means

    @cached_property
    def opening(self) -> Bools:
        """[group, interval]: where no animal of the group was marked earlier, so that tsm is
        "first".
        """
        earliest = np.full(self.groups, self.intervals)
        np.minimum.at(earliest, self.study.group_of, self.study.first)
        return np.arange(self.intervals) <= earliest[:, None]

    @cached_property
    def unsurveyed(self) -> Bools:
        """[group, interval]: where the interval ends without a survey."""
        surveyed = np.zeros(self.shape, dtype=bool)
        np.logical_or.at(surveyed, self.study.group_of, self.study.histories.surveyed[:, 1:])
        return ~surveyed

    def variables(self, parameter: str, newly_marked: bool = False) -> dict[str, Variable]:
        """Each variable's value in each cell. Animals are marked earlier, where any are."""
        frame = self.study.frame(
            parameter,
            own=self._typical_animals,
            groups=np.arange(self.groups),
            newly_marked=self.opening | newly_marked,
        )
        return {
            name: variable.at(np.broadcast_to(variable.values, self.shape).ravel())
            for name, variable in frame.items()
        }

    def rows(self, fit: Fit, parameter: str, newly_marked: bool = False) -> Floats:
        """The design's row for each cell."""
        variables = self.variables(parameter, newly_marked)
        return fit.likelihood.designs[parameter].rows_for(variables, self.opening.size)

    @cached_property
    def _typical_animals(self) -> dict[str, Variable]:
        """One for each group, with the group's levels and the mean of every covariate."""
        typical = {}
        for name, variable in self.study.own.items():
            if variable.levels:
                typical[name] = variable.at(variable.values[self.study.first_of_group])
            else:
                typical[name] = variable.at(np.full(self.groups, self.means[name]))
        return typical
