"""matrix.bootstrap: how uncertain rates make λ, the sensitivities and the loops uncertain."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.special import expit, logit

from core import references, words
from core.analysis import Analysis, Data, Progress, Work
from core.errors import InputError
from core.figures import Figure, Floats, histogram, series
from core.matrix import loops
from core.matrix.analysis import structure_notes
from core.matrix.model import MODEL, Model, model_of
from core.matrix.spectrum import Spectrum, growth_rates, sensitivities
from core.results import Column, Note, Result, Table, table
from core.settings import Settings, option, seed_option

MOST_LOOPS = 20
_CELLS_AT_ONCE = 25_000


class BootstrapSettings(Settings):
    replicates: int = option(
        10_000,
        "Replicates",
        "Matrices to draw from the rates' standard errors.",
        ge=10,
        le=1_000_000,
    )
    seed: int = seed_option()


def uncertain_rates(model: Model, data: Data) -> list[int]:
    """The places of the rates that enter the matrix and have a standard error."""
    rates = model.rates
    varied = [at for at, name in enumerate(rates.names) if name in model.used and rates.se[at] > 0]
    if not varied:
        raise InputError(
            "This needs vital rates with standard errors. Write the matrix's cells as formulas "
            'over named rates, and give at least one of those an "se".'
        )
    for at in varied:
        if rates.values[at] <= 0 or (rates.probability[at] and rates.values[at] >= 1):
            raise InputError(
                f"{data['rates'].place(rates.rows[at], 'se')}: a rate of {rates.values[at]:g} has "
                "no room to vary on both sides. Clear its standard error, or correct its value "
                "or kind."
            )
    return varied


def drawn_rates(model: Model, varied: Sequence[int], luck: Floats) -> dict[str, Floats]:
    """Rates from standard normal `luck` [draw, rate]: on the logit scale, or the log scale."""
    drawn = {}
    for place, at in enumerate(varied):
        value, se = model.rates.values[at], model.rates.se[at]
        if model.rates.probability[at]:
            draws = expit(logit(value) + luck[:, place] * se / (value * (1 - value)))
        else:
            draws = value * np.exp(np.minimum(luck[:, place] * se / value, 200))
        drawn[model.rates.names[at]] = draws
    return drawn


def compute(data: Data, settings: BootstrapSettings) -> Work[Result]:
    """Draw the rates, and analyse every matrix of a batch at once."""
    model, notes = model_of(data)
    varied, best = uncertain_rates(model, data), Spectrum(model.matrix())
    slopes, shares, paths = np.zeros(0), np.zeros(0), []
    if best.sensitivity is not None:
        slopes = model.rate_sensitivities(best.sensitivity)
        found = loops.find_loops(best) or []
        shares = loops.share_out(best, found)
        top = np.argsort(-shares, kind="stable")[:MOST_LOOPS]
        paths, shares = [found[at] for at in top], shares[top]
        if found and not loops.is_unique(best, found):
            text = "The loops' intervals are for one of several ways of sharing the elasticities."
            notes.append(Note("warning", "loops-not-unique", text))

    rng, batches, done = np.random.default_rng(settings.seed), list[Floats](), 0
    while done < settings.replicates:
        size = min(settings.replicates - done, max(20, _CELLS_AT_ONCE // best.matrix.size))
        rates = drawn_rates(model, varied, rng.standard_normal((size, len(varied))))
        matrices = model.matrix(rates)
        growth = growth_rates(matrices)
        parts = [growth[:, None]]
        if best.sensitivity is not None:
            usable = growth > 0
            matrices[~usable], safe = best.matrix, np.where(usable, growth, best.growth)
            parts += [model.rate_sensitivities(sensitivities(matrices, safe), rates)]
            parts += [loops.loop_elasticities(matrices, safe, paths)]
        batches.append(np.hstack(parts)[~np.isnan(growth)])
        done += size
        text = f"{done:,} of {settings.replicates:,} replicates"
        yield Progress(
            done / settings.replicates, text, partial(_so_far, batches, best.growth, text)
        )

    draws = np.vstack(batches)
    if len(draws) < settings.replicates / 2:
        raise InputError(
            "Most draws of the rates give the matrix a negative or non-finite cell. Write shares "
            "that must sum to 1 as products, such as s*g and s*(1-g)."
        )
    with np.errstate(invalid="ignore"):
        lower, upper = np.quantile(draws, [0.025, 0.975], axis=0)
    chance, split = float(np.mean(draws[:, 0] > 1)), 1 + slopes.size
    names = [loops.loop_name(path, model.stages) for path in paths]
    return Result(
        f"λ is {best.growth:.2f}, with a 95% interval of {lower[0]:.2f} to {upper[0]:.2f}. The "
        f"chance that the population grows is {words.percent(chance)}.",
        {
            "lambda": best.growth,
            "lambda_lower": float(lower[0]),
            "lambda_upper": float(upper[0]),
            "probability_of_growth": chance,
            "replicates": len(draws),
            "seed": settings.seed,
        },
        (
            _intervals(
                "rates",
                "Rate",
                "sensitivity",
                model.rates.names[: slopes.size],
                slopes,
                lower[1:split],
                upper[1:split],
            ),
            _intervals("loops", "Loop", "elasticity", names, shares, lower[split:], upper[split:]),
        ),
        (_figure(draws[:, 0], best.growth),),
        (
            *_notes(model, varied, settings.replicates - len(draws)),
            *structure_notes(model, best),
            *notes,
        ),
        f"{settings.replicates:,} matrices were drawn (seed {settings.seed}), as in Govindarajulu "
        "et al. (2005). A probability p with standard error s was drawn as normal on the logit "
        "scale, with standard deviation s / (p(1 − p)); a positive rate as normal on the log "
        "scale, with s / value. Rates were drawn independently. Intervals are percentiles.",
        (references.GOVINDARAJULU_2005,),
    )


def _notes(model: Model, varied: list[int], dropped: int) -> list[Note]:
    rates, notes = model.rates, []
    if fixed := [name for name in model.used if rates.names.index(name) not in varied]:
        text = (
            f"Without a standard error, {words.listed(fixed)} stayed fixed, so the intervals are "
            "too narrow."
        )
        notes.append(Note("warning", "rates-held-fixed", text))
    if guessed := [
        rates.names[at] for at in varied if rates.probability[at] and not rates.kind_given[at]
    ]:
        text = (
            f"With no kind given, {words.listed(guessed)} stayed within 0 to 1. If that is wrong, "
            'write "positive".'
        )
        notes.append(Note("warning", "kind-assumed", text))
    if dropped:
        text = (
            f"{words.count(dropped, 'draw')} gave a negative or non-finite cell, and could not be "
            "used."
        )
        notes.append(Note("warning", "rows-dropped", text))
    return notes


def _intervals(key: str, what: str, measure: str, names: Sequence[str], *numbers: Floats) -> Table:
    decimals = 3 if key == "loops" else None
    shown = ((measure, measure.capitalize()), ("lower", "Lower 95%"), ("upper", "Upper 95%"))
    columns = [
        Column("path" if key == "loops" else "name", what),
        *(Column(*each, decimals) for each in shown),
    ]
    made = table(
        key,
        f"{measure.capitalize()} of each {what.lower()}",
        columns,
        zip(names, *numbers, strict=True),
    )
    return (
        replace(made, caption=f"The {MOST_LOOPS} largest.")
        if key == "loops" and len(names) == MOST_LOOPS
        else made
    )


def _so_far(batches: list[Floats], growth: float, text: str) -> Result:
    drawn = np.concatenate([batch[:, 0] for batch in batches])
    return Result(f"Drawing: {text}.", figures=(_figure(drawn, growth),) if drawn.size else ())


def _figure(drawn: Floats, growth: float) -> Figure:
    marks = (
        histogram(drawn),
        series("mark", "Estimate", [growth], colour=1),
        series("mark", "95% interval", np.quantile(drawn, [0.025, 0.975]), colour=1, muted=True),
        series("mark", "λ = 1", [1], colour=-1),
    )
    return Figure(
        "lambda",
        "The uncertainty of λ",
        "λ",
        "Share of replicates",
        marks,
        f"{drawn.size:,} replicates.",
    )


ANALYSIS = Analysis(
    "matrix.bootstrap",
    "Bootstrap",
    "How sure are λ, the sensitivities and the loops?",
    MODEL,
    BootstrapSettings,
    compute,
    slow=True,
)
