"""The result of a seasonal fit: its summary and its tables."""

from core.analyses.seasonal.estimators.fit import Fit
from core.analyses.seasonal.estimators.model import FITTED
from core.analyses.seasonal.estimators.precision import Precision, determines_nothing
from core.analyses.seasonal.inputs.problem import Problem
from core.analyses.seasonal.presentation.fit_doubts import (
    fit_doubts,
    off_at_the_end,
    parameter_doubts,
)
from core.analyses.seasonal.presentation.fit_figures import fit_figure, residual_figure
from core.analyses.seasonal.presentation.fit_methods import conditions_of, methods_of, references_of
from core.analyses.seasonal.presentation.life_cycle import births_figure
from core.analyses.seasonal.presentation.outlook import WEEK
from core.analyses.seasonal.presentation.rate_names import (
    RATES_ARE_WEEKLY,
    listed_parameters,
    meaning,
    span_of,
)
from core.basics.arrays import Floats
from core.vocabulary.results import Column, Result, Table, table_of_columns, table_of_records


def fit_result(problem: Problem, fit: Fit) -> Result:
    """The best fit, and how far it can be trusted."""
    settings, free, precision = problem.settings, problem.objective.free, fit.precision
    undetermined = precision.undetermined if precision else ()
    conditions, methods, doubts = conditions_of(problem), methods_of(problem), []
    if precision:
        methods += " Standard errors are those of nonlinear least squares, with exact derivatives."
        doubts = [*parameter_doubts(precision), *fit_doubts(precision)]
    loss = "weighted loss" if settings.weighted else "loss"
    return Result(
        summary=f"{_verdict(free, undetermined)} The model follows the estimates to within a "
        f"typical factor of {fit.typical_factor:.2f} ({loss} {fit.loss:.3f}, or "
        f"{fit.loss_per_point:.3f} for each point). {conditions}",
        values={
            "loss": fit.loss,
            "n": fit.points,
            "loss_per_point": fit.loss_per_point,
            "free_parameters": len(free),
            "undetermined": ", ".join(undetermined),
            "a0": fit.rates["a0"],
            "seed": settings.seed,
            "weighted": settings.weighted,
            "runs_p": precision.runs_p if precision else None,
        },
        tables=(_parameters(fit, free), _survival(fit), _residuals(problem, fit)),
        figures=(
            fit_figure(problem, fit.curve),
            residual_figure(problem, fit.residuals),
            births_figure(problem.setup, settings, fit.rates["a0"]),
        ),
        notes=(*doubts, *off_at_the_end(problem.objective, fit.curve), *problem.notes),
        methods=methods,
        references=references_of(problem),
        carried={"conditions": conditions},
    )


def fit_so_far(problem: Problem, curve: Floats, loss: float) -> Result:
    """The best curve of a search that is still running."""
    summary = f"Searching. The best loss so far is {loss:.3f}."
    return Result(summary=summary, figures=(fit_figure(problem, curve),))


def _verdict(free: list[str], undetermined: tuple[str, ...]) -> str:
    if not free:
        return "Every parameter was fixed."
    if not undetermined:
        return f"The data determine {listed_parameters(free)}."
    cannot = f"cannot determine {listed_parameters(undetermined, 'or')}."
    if determines_nothing(free, undetermined):
        return f"No fitted rate is determined: the data {cannot}"
    return f"The data {cannot}"


def _parameters(fit: Fit, free: list[str]) -> Table:
    columns = (
        Column("name", "Parameter"),
        Column(
            "meaning", "Meaning", help="Survival is weekly. Crowding divides it by 1 + k × numbers."
        ),
        Column("estimate", "Estimate"),
        Column(
            "se",
            "Standard error",
            help="Blank where the parameter is fixed, or has no effect of its own.",
        ),
        Column("fixed", "Fixed"),
        Column("warning", "Warning"),
    )
    records = (
        {
            "name": name,
            "meaning": meaning(name),
            "estimate": fit.rates[name],
            "se": fit.precision.se.get(name) if fit.precision else None,
            "fixed": name not in free,
            "warning": _warning(name, fit.precision) if fit.precision else None,
        }
        for name in dict.fromkeys([*FITTED, *free])
    )
    return table_of_records("parameters", "Parameters", columns, records, caption=RATES_ARE_WEEKLY)


def _warning(name: str, precision: Precision) -> str | None:
    warnings = []
    if name in precision.undetermined:
        warnings.append("not determined")
    if name in precision.at_bound:
        warnings.append("on its limit")
    return ", ".join(warnings).capitalize() or None


def _survival(fit: Fit) -> Table:
    columns = (
        Column("name", "Parameter"),
        Column("meaning", "Meaning"),
        Column("span", "Over"),
        Column("estimate", "Survival", 3),
        Column("lower", "Lower 95%", 3),
        Column("upper", "Upper 95%", 3),
    )
    records = (
        {
            "name": name,
            "meaning": meaning(name),
            "span": span_of(survival.weeks),
            "estimate": survival.estimate,
            "lower": survival.lower,
            "upper": survival.upper,
        }
        for name, survival in fit.survival.items()
    )
    caption = (
        "Before crowding. Each interval is that of the weekly rate, estimate ± t × standard error, "
        "widened to hold any other minimum that fits as well. A fixed rate has none."
    )
    title = "What the weekly rates add up to"
    return table_of_records("survival", title, columns, records, caption=caption)


def _residuals(problem: Problem, fit: Fit) -> Table:
    observed = problem.observed
    columns = (
        (WEEK, observed.weeks),
        (Column("date", "Date"), observed.dates),
        (Column("estimate", "Estimate"), observed.estimates),
        (Column("fitted", "Model", 1), fit.curve[observed.weeks]),
        (
            Column("residual", "Residual", 3, help="log(estimate + 1) − log(model + 1)"),
            fit.residuals,
        ),
        (Column("used", "Used"), problem.kept),
    )
    return table_of_columns("residuals", "Estimates and residuals", columns)
