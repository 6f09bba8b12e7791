"""The design matrices of survival and capture, for the formulas of a study's models."""

import numpy as np

from core.analyses.survival.estimators.study import LENGTH, PARAMETERS, Study, occasion_of
from core.basics.errors import InputError
from core.inference.design import Design
from core.inference.formulas import Term, variables


class Designs:
    """A study's designs. Models that share a formula share its design."""

    def __init__(self, study: Study) -> None:
        self.study = study
        newly_marked = np.arange(study.occasions - 1) == study.first[:, None]
        self._frames = {
            name: study.frame(name, own=study.own, groups=study.group_of, newly_marked=newly_marked)
            for name in PARAMETERS
        }
        self._used = {"phi": study.at_risk, "p": study.at_risk & study.histories.surveyed[:, 1:]}
        self._made: dict[tuple[str, tuple[Term, ...]], Design] = {}

    def of(self, parameter: str, terms: list[Term]) -> Design:
        """One parameter's design. Intervals of different lengths never share a row of φ's."""
        if (key := (parameter, tuple(terms))) not in self._made:
            apart = (LENGTH,) if parameter == "phi" else ()
            frame, used = self._frames[parameter], self._used[parameter]
            self._made[key] = Design(terms, frame, used, apart=apart)
        return self._made[key]

    def check(self, parameter: str, terms: list[Term]) -> None:
        """Refuse a covariate by occasion that is missing where it is needed."""
        study, frame = self.study, self._frames[parameter]
        for name in variables(terms):
            gaps = np.argwhere(np.isnan(frame[name].values) & self._used[parameter])
            if gaps.size and study.table and name in study.table.covariates:
                record, interval = gaps[0]
                raise InputError(
                    f"{study.table.place_of(name)}: there is no value for occasion "
                    f"{study.table.numbers[occasion_of(parameter, interval)]} "
                    f"({study.group_names[study.group_of[record]]}). Add it."
                )
