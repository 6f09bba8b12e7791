"""Survival and capture for each group and occasion, read off fitted models."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import expit

from core.data.covariates import Own
from core.figures import Bools, Figure, Floats, series
from core.inference.candidates import SYMBOLS
from core.inference.fits import Estimates, Fit, logit_interval
from core.inference.ranking import ESTIMATE_COLUMNS
from core.results import Column, Table, table
from core.survival.study import Study, occasion_dates

AVERAGE = "Model average"
NAMES = {"phi": "Survival", "p": "Capture probability"}
_TAKEN = (
    "model",
    "parameter",
    "occasion",
    "date",
    "tsm",
    *(column.key for column in ESTIMATE_COLUMNS),
)


@dataclass(frozen=True, eq=False)
class Grid:
    """Every group and interval, with individual covariates at their means, as MARK takes them."""

    study: Study

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.study.group_names), self.study.occasions - 1

    @cached_property
    def own(self) -> Own:
        study, found = self.study, {}
        for name, (values, levels) in study.own.items():
            known = ~np.isnan(values)
            mean = (
                np.average(values[known], weights=study.histories.animals[known])
                if known.any()
                else np.nan
            )
            column = (
                study.groups[0][:, study.factors.index(name)]
                if levels
                else np.full(self.shape[0], mean)
            )
            found[name] = np.where(column < 0, np.nan, column) if levels else column, levels
        return found

    @cached_property
    def opening(self) -> Bools:
        """[group, interval]: where no animal of the group was marked earlier, so that tsm is
        "first".
        """
        earliest = np.full(self.shape[0], self.shape[1])
        np.minimum.at(earliest, self.study.groups[1], self.study.first)
        return np.arange(self.shape[1]) <= earliest[:, None]

    @cached_property
    def unsurveyed(self) -> Bools:
        """[group, interval]: where the interval ends without a survey."""
        surveyed = np.zeros(self.shape, dtype=bool)
        np.logical_or.at(surveyed, self.study.groups[1], self.study.histories.surveyed[:, 1:])
        return ~surveyed

    def rows(
        self, fit: Fit, parameter: str, first: Bools, changed: Mapping[str, Floats] | None = None
    ) -> Floats:
        """The design's rows for each group and interval; or, with `changed`, for one cell at each
        of its values.
        """
        frame = self.study.frame(parameter, self.own, np.arange(self.shape[0]), first)
        flat = {
            name: each.at(np.broadcast_to(each.values, self.shape).ravel())
            for name, each in frame.items()
        }
        size = self.shape[0] * self.shape[1]
        for name, values in (changed or {}).items():
            typical = self.typical_cell(fit, parameter)
            flat = {
                key: each.at(values if key == name else each.values[typical])
                for key, each in flat.items()
            }
            size = values.size
        return fit.likelihood.designs[parameter].rows_for(flat, size)

    def typical_cell(self, fit: Fit, parameter: str) -> int:
        """The cell whose estimate is the most precise."""
        return int(np.argmin(np.nan_to_num(self.estimates(fit, parameter).se, nan=np.inf)))

    def estimates(self, fit: Fit, parameter: str, first: Bools | None = None) -> Estimates:
        """One parameter in every cell."""
        found = fit.estimates(
            parameter, self.rows(fit, parameter, self.opening if first is None else first)
        )
        if parameter == "p":
            for part in (found.value, found.se, found.lower, found.upper):
                part[self.unsurveyed.ravel()] = 0 if part is found.value else np.nan
            found.unknown[self.unsurveyed.ravel()] = found.at_bound[self.unsurveyed.ravel()] = False
        return found


def averaged(parts: Mapping[str, Estimates], weights: Mapping[str, float]) -> Estimates:
    """The weighted mean, with an error that includes the spread between models.

    A model that cannot estimate a cell is left out there, unless such models hold half the weight.
    """
    values, errors = (
        np.array([getattr(each, key) for each in parts.values()]) for key in ("value", "se")
    )
    shares = np.array([weights[name] for name in parts])[:, None] * ~np.isnan(values)
    unknown = shares.sum(axis=0) < 0.5
    shares = shares / np.where(unknown, np.nan, shares.sum(axis=0))
    mean = (shares * np.nan_to_num(values)).sum(axis=0)
    se = np.sqrt(
        (shares * np.nan_to_num(np.nan_to_num(errors) ** 2 + (values - mean) ** 2)).sum(axis=0)
    )
    bound = (shares * np.array([each.at_bound for each in parts.values()])).sum(axis=0) > 0.5
    se = np.where(bound | (se == 0), np.nan, se)
    return Estimates(mean, se, *logit_interval(mean, se), bound, unknown)


def estimate_table(
    key: str,
    title: str,
    grid: Grid,
    found: Mapping[str, Mapping[str, Estimates]],
    caption: str = "",
) -> Table:
    """A row for each model, parameter, group and occasion."""
    study, dates = grid.study, occasion_dates(grid.study)
    columns = [
        Column("model", "Model"),
        Column(
            "parameter",
            "Parameter",
            help="φ is survival from the occasion to the next; p is capture on it.",
            names=SYMBOLS,
        ),
        *(Column(f"{name}_" if name in _TAKEN else name, name) for name in study.factors),
        Column("occasion", "Occasion", 0),
        *([Column("date", "Date")] if study.days is not None else []),
        *ESTIMATE_COLUMNS,
    ]

    def rows() -> Iterator[tuple[object, ...]]:
        for model, parts in found.items():
            for parameter, estimates in parts.items():
                for cell, (group, step) in enumerate(np.ndindex(grid.shape)):
                    at = step + (parameter == "p")
                    *numbers, warning = estimates.row(cell)
                    idle = parameter == "p" and grid.unsurveyed[group, step]
                    when = (at + 1, dates[at]) if study.days is not None else (at + 1,)
                    yield (
                        model,
                        parameter,
                        *study.group_labels[group],
                        *when,
                        *numbers,
                        "No survey" if idle else warning,
                    )

    return table(key, title, columns, rows(), caption)


def last_products(
    grid: Grid, fits: Mapping[str, Fit], found: Mapping[str, Mapping[str, Estimates]]
) -> Table:
    """Where the last φ and p cannot be told apart, their product still can be estimated."""
    length, rows = grid.study.intervals[-1], []
    for model, fit in fits.items():
        hidden = (found[model]["phi"].unknown & found[model]["p"].unknown).reshape(grid.shape)[
            :, -1
        ]
        for group in np.flatnonzero(hidden).tolist():
            cell = (group + 1) * grid.shape[1] - 1
            wide = [
                fit.gradient_rows(name, grid.rows(fit, name, grid.opening)[[cell]])
                for name in NAMES
            ]
            phi, p = (expit(each @ fit.point) for each in wide)
            value = phi**length * p
            se = fit.error_of(value * (length * (1 - phi) * wide[0] + (1 - p) * wide[1]))
            if se[0] < 1:
                rows.append(
                    (
                        model,
                        grid.study.group_names[group],
                        value[0],
                        se[0],
                        *(end[0] for end in logit_interval(value, se)),
                    )
                )
    columns = (Column("model", "Model"), Column("group", "Group"), *ESTIMATE_COLUMNS[:-1])
    return table("products", "The last survival × the last capture probability", columns, rows)


def by_occasion_figure(grid: Grid, parameter: str, model: str, estimates: Estimates) -> Figure:
    """A line for each group, as in Figure 2 of Govindarajulu et al. (2005)."""
    study, shift = grid.study, int(parameter == "p")
    x = (np.arange(1.0, study.occasions + 1) if study.days is None else study.days)[shift:][
        : grid.shape[1]
    ]
    value, lower, upper = (
        each.reshape(grid.shape) for each in (estimates.value, estimates.lower, estimates.upper)
    )
    value = np.where(grid.unsurveyed & bool(shift), np.nan, value)
    alike = all(np.allclose(row, value[0], equal_nan=True) for row in value)
    names = [""] if alike else study.group_names[:12]
    gap, marks = float(np.diff(x).min()) if x.size > 1 else 1.0, []
    for group, name in enumerate(names):
        places = x + (group - (len(names) - 1) / 2) * gap * min(0.08, 0.5 / len(names))
        bound = estimates.at_bound.reshape(grid.shape)[group]
        marks.append(series("line", "", places, value[group], colour=group))
        marks.append(
            series(
                "points",
                name,
                places,
                np.where(bound, np.nan, value[group]),
                lower=lower[group],
                upper=upper[group],
                colour=group,
            )
        )
        if bound.any():
            marks.append(
                series("points", "", places[bound], value[group, bound], colour=group, muted=True)
            )
    about = (
        f"Survival over {study.unit}, from each occasion"
        if not shift
        else "The chance of catching a marked animal that is alive"
    )
    return Figure(
        parameter,
        NAMES[parameter],
        "Occasion" if study.days is None else "Date",
        NAMES[parameter],
        tuple(marks),
        f"{about}, with 95% intervals. A hollow point lies on a bound.",
        x_dates=study.days is not None,
        x_whole=study.days is None,
        y_range=(-0.03, 1.03),
        choice=model,
    )


def covariate_figures(grid: Grid, fits: Mapping[str, Fit]) -> Iterator[Figure]:
    """Each parameter against each covariate, in the best model that has it."""
    done = set()
    for model, fit in fits.items():
        for parameter, design in fit.likelihood.designs.items():
            for name in design.names:
                if design.frame[name].levels or name == "Time" or (parameter, name) in done:
                    continue
                done.add((parameter, name))
                x = np.linspace(
                    design.frame[name].values.min(), design.frame[name].values.max(), 60
                )
                curve = fit.estimates(parameter, grid.rows(fit, parameter, grid.opening, {name: x}))
                group, step = divmod(grid.typical_cell(fit, parameter), grid.shape[1])
                held = (
                    f", for {grid.study.group_names[group]} at occasion "
                    f"{step + 1 + (parameter == 'p')}"
                    if len(design.names) > 1
                    else ""
                )
                marks = (
                    series("band", "", x, lower=curve.lower, upper=curve.upper),
                    series("line", "", x, curve.value),
                )
                caption = f"From {model}{held}, with its 95% interval."
                choice = f"{NAMES[parameter]} and {name}"
                yield Figure(
                    "covariate",
                    "Effect of a covariate",
                    name,
                    NAMES[parameter],
                    marks,
                    caption,
                    y_range=(0, 1),
                    choice=choice,
                )
