"""A study as an input file for Program MARK."""

import numpy as np

from core.analyses.survival.estimators.study import Study


def as_inp(study: Study) -> str:
    """The histories as a MARK file, with a count column for each group."""
    histories, groups = study.histories, study.group_names
    covariates = {
        name: variable.values
        for name, variable in study.own.items()
        if not variable.levels and not np.isnan(variable.values).any()
    }
    about = (
        f"{study.occasions} occasions. Groups: {'; '.join(groups)}. Covariates: "
        f"{', '.join(covariates) or 'none'}. Intervals: "
        f"{' '.join(f'{length:g}' for length in study.intervals)}"
    )
    lines = [f"/* {about.replace('*/', '* /')} */"]
    symbols = np.where(histories.caught, "1", np.where(histories.surveyed, "0", "."))
    frequencies = histories.frequencies
    for record, history in enumerate(symbols):
        counts = np.zeros(len(groups), dtype=int)
        counts[study.group_of[record]] = frequencies[record]
        measures = [repr(float(values[record])) for values in covariates.values()]
        lines.append(" ".join(["".join(history), *map(str, counts), *measures]) + ";")
    return "\n".join(lines) + "\n"
