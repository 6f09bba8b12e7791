"""matrix.bootstrap: how uncertain rates make λ, the sensitivities and the loops uncertain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from core.analyses.matrix.analysis import structure_notes
from core.analyses.matrix.estimators import loops
from core.analyses.matrix.estimators.spectrum import Spectrum, growth_rates, sensitivities
from core.analyses.matrix.inputs.clock import step_option, yearly
from core.analyses.matrix.inputs.draws import (
    correlations_among,
    drawn_rates,
    spread,
    square_root,
    uncertain_rates,
)
from core.analyses.matrix.inputs.model import MODEL, Model, model_of
from core.analyses.matrix.presentation import display
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.errors import InputError
from core.basics.work import Progress, Work
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, histogram, series
from core.vocabulary.results import Column, Note, Result, Table, plain, table
from core.vocabulary.settings import Settings, option, seed_option

MOST_LOOPS = 20
VAGUE = 1.5
"""A standard deviation on the logit or log scale at which the draws say little of the rate."""
_CELLS_AT_ONCE = 25_000
_ENDS = (0.025, 0.975)


class BootstrapSettings(Settings):
    replicates: int = option(
        10_000,
        "Replicates",
        "Matrices to draw from the rates' standard errors.",
        ge=10,
        le=1_000_000,
    )
    seed: int = seed_option()
    step_years: float = step_option()


@dataclass(frozen=True)
class Draws:
    """By draw: λ, the sensitivity of each rate, the elasticity of each loop, and the stages from
    which more than all survive."""

    growth: Floats
    slopes: Floats
    shares: Floats
    oversurviving: Bools

    @classmethod
    def joined(cls, batches: Sequence["Draws"]) -> "Draws":
        return cls(
            growth=np.concatenate([batch.growth for batch in batches]),
            slopes=np.concatenate([batch.slopes for batch in batches]),
            shares=np.concatenate([batch.shares for batch in batches]),
            oversurviving=np.concatenate([batch.oversurviving for batch in batches]),
        )


def analyse_draws(
    model: Model, best: Spectrum, paths: Sequence[loops.Loop], rates: Mapping[str, Floats]
) -> Draws:
    """Analyse all the drawn matrices at once, but those with a negative or non-finite cell."""
    matrices = model.matrix(rates)
    growth = growth_rates(matrices)
    slopes = shares = np.zeros((growth.size, 0))
    if best.sensitivity is not None:
        usable = growth > 0
        matrices[~usable] = best.matrix
        safe = np.where(usable, growth, best.growth)
        slopes = model.rate_sensitivities(sensitivities(matrices, safe), rates)
        shares = loops.loop_elasticities(matrices, safe, paths)
    kept = ~np.isnan(growth)
    oversurviving = model.survival(rates) > model.most_survival
    return Draws(growth[kept], slopes[kept], shares[kept], oversurviving[kept])


def _largest_loops(best: Spectrum) -> tuple[dict[loops.Loop, float], list[Note]]:
    if best.sensitivity is None:
        return {}, []
    cycles = loops.find_loops(best)
    if cycles is None:
        text = f"The life cycle has more than {loops.MOST_LOOPS:,} loops, so they are not listed."
        return {}, [Note("warning", "loops-capped", text)]
    shares = loops.share_out(best, cycles)
    largest = {cycles[at]: shares[at] for at in np.argsort(-shares, kind="stable")[:MOST_LOOPS]}
    if loops.is_unique(best, cycles):
        return largest, []
    text = "The loops' intervals are for one of several ways of sharing the elasticities."
    return largest, [Note("warning", "loops-not-unique", text)]


def compute(data: Data, settings: BootstrapSettings) -> Work[Result]:
    """Draw the rates, and give percentile intervals."""
    model, notes = model_of(data)
    varied, best = uncertain_rates(model, data), Spectrum(model.matrix())
    names = [model.rates.names[at] for at in varied]
    correlations, correlation_notes = correlations_among(names, data["rates"])
    root = square_root(correlations)
    shares, loop_notes = _largest_loops(best)

    rng, batches, done = np.random.default_rng(settings.seed), list[Draws](), 0
    while done < settings.replicates:
        size = min(settings.replicates - done, max(20, _CELLS_AT_ONCE // best.matrix.size))
        rates = drawn_rates(model, varied, rng.standard_normal((size, len(varied))) @ root.T)
        batches.append(analyse_draws(model, best, list(shares), rates))
        done += size
        text = f"{done:,} of {settings.replicates:,} replicates"
        so_far = partial(_so_far, batches, best.growth, settings.step_years, text)
        yield Progress(done / settings.replicates, text, so_far)

    draws = Draws.joined(batches)
    if draws.growth.size < settings.replicates / 2:
        raise InputError(
            "Most draws of the rates give the matrix a negative or non-finite cell. Write shares "
            "that must sum to 1 as products, such as s*g and s*(1-g)."
        )
    lower, upper = np.quantile(draws.growth, _ENDS).tolist()
    chance = float(np.mean(draws.growth > 1))
    return Result(
        summary=_summary((best.growth, lower, upper), chance, settings.step_years),
        values={
            "lambda": best.growth,
            "lambda_lower": lower,
            "lambda_upper": upper,
            "yearly_lambda": plain(yearly(best.growth, settings.step_years)),
            "yearly_lambda_lower": plain(yearly(lower, settings.step_years)),
            "yearly_lambda_upper": plain(yearly(upper, settings.step_years)),
            "probability_of_growth": chance,
            "replicates": draws.growth.size,
            "seed": settings.seed,
        },
        tables=(_rate_table(model, best, draws), _loop_table(model, shares, draws)),
        figures=(_figure(draws.growth, best.growth, settings.step_years),),
        notes=(
            *_rate_notes(model, varied),
            *model.assumed_notes(names),
            *correlation_notes,
            *_draw_notes(model, draws, settings.replicates),
            *structure_notes(model, best),
            *notes,
            *loop_notes,
        ),
        methods=(
            f"{settings.replicates:,} matrices were drawn (seed {settings.seed}), as in "
            "Govindarajulu et al. (2005). A probability p with standard error s was drawn as "
            "normal on the logit scale, with standard deviation s / (p(1 − p)); a positive rate "
            f"as normal on the log scale, with s / value. {_correlated(names, correlations)} "
            "Intervals are percentiles."
        ),
        references=(references.GOVINDARAJULU_2005,),
    )


def _summary(growth: tuple[float, float, float], chance: float, step_years: float) -> str:
    estimate, lower, upper = (display.growth(each, step_years) for each in growth)
    text = (
        f"λ is {estimate}{display.each_step(step_years)}, with a 95% interval of {lower} to "
        f"{upper}."
    )
    if step_years != 1:
        estimate, lower, upper = (display.growth(yearly(each, step_years)) for each in growth)
        text += f" For a year that is {estimate} ({lower} to {upper})."
    return f"{text} The chance that the population grows is {words.percent(chance)}."


def _correlated(names: Sequence[str], correlations: Floats) -> str:
    pairs = [
        f"{names[one]} with {names[other]} ({words.number(correlations[one, other], 2)})"
        for one, other in np.argwhere(np.triu(correlations, 1)).tolist()
    ]
    if not pairs:
        return "Rates were drawn independently."
    return (
        f"On those scales the draws were correlated for {words.listed(pairs)}, and otherwise "
        "independent."
    )


def _rate_notes(model: Model, varied: list[int]) -> list[Note]:
    rates, notes = model.rates, []
    fixed = [name for name in model.used if rates.names.index(name) not in varied]
    fixed += [
        f"the cell {model.arc(*at)}"
        for at, cell in model.cells.items()
        if not cell.names and cell.value({}) not in (0, 1)
    ]
    if fixed:
        text = (
            f"Without a standard error, {words.listed(fixed)} stayed fixed, so the intervals are "
            "too narrow."
        )
        notes.append(Note("warning", "rates-held-fixed", text))
    if vague := [rates.names[at] for at in varied if spread(model, at) > VAGUE]:
        text = (
            f"The standard error of {words.listed(vague)} is so large that the draws run to "
            "extremes, and the intervals are rough. Check that it is a standard error, in the "
            "rate's own units."
        )
        notes.append(Note("warning", "vague-rate", text))
    return notes


def _draw_notes(model: Model, draws: Draws, replicates: int) -> list[Note]:
    notes = []
    if dropped := replicates - draws.growth.size:
        text = (
            f"{words.count(dropped, 'draw')} gave a negative or non-finite cell, and could not be "
            "used."
        )
        notes.append(Note("warning", "rows-dropped", text))
    if share := float(draws.oversurviving.any(axis=1).mean()):
        stages = (model.stages[at] for at in np.flatnonzero(draws.oversurviving.any(axis=0)))
        text = (
            f"In {words.percent(share)} of the draws, more than all the animals survive from "
            f"{words.listed(stages, 'or')}. They were kept, and raise the interval of λ. Write "
            "shares that must not sum past 1 as products, such as s*g and s*(1-g)."
        )
        notes.append(Note("warning", "out-of-range", text))
    return notes


def _interval_rows(estimates: Mapping[str, float], drawn: Floats) -> list[tuple[object, ...]]:
    with np.errstate(invalid="ignore"):
        return [
            (name, estimate, *np.quantile(drawn[:, at], _ENDS))
            for at, (name, estimate) in enumerate(estimates.items())
        ]


def _rate_table(model: Model, best: Spectrum, draws: Draws) -> Table:
    slopes = {}
    if best.sensitivity is not None:
        estimated = model.rate_sensitivities(best.sensitivity)
        slopes = dict(zip(model.rates.names, estimated, strict=True))
    columns = (
        Column("name", "Rate"),
        Column("sensitivity", "Sensitivity"),
        Column("lower", "Lower 95%"),
        Column("upper", "Upper 95%"),
    )
    return table("rates", "Sensitivity of each rate", columns, _interval_rows(slopes, draws.slopes))


def _loop_table(model: Model, shares: Mapping[loops.Loop, float], draws: Draws) -> Table:
    named = {loops.loop_name(path, model.stages): share for path, share in shares.items()}
    columns = (
        Column("path", "Loop"),
        Column("elasticity", "Elasticity", 3),
        Column("lower", "Lower 95%", 3),
        Column("upper", "Upper 95%", 3),
    )
    caption = f"The {MOST_LOOPS} largest." if len(named) == MOST_LOOPS else ""
    rows = _interval_rows(named, draws.shares)
    return table("loops", "Elasticity of each loop", columns, rows, caption)


def _so_far(batches: list[Draws], growth: float, step_years: float, text: str) -> Result:
    drawn = np.concatenate([batch.growth for batch in batches])
    figures = (_figure(drawn, growth, step_years),) if drawn.size else ()
    return Result(f"Drawing: {text}.", figures=figures)


def _figure(drawn: Floats, growth: float, step_years: float) -> Figure:
    marks = (
        histogram(drawn),
        series("mark", "Estimate", [growth], colour=1),
        series("mark", "95% interval", np.quantile(drawn, _ENDS), colour=1, muted=True),
        series("mark", "λ = 1", [1], colour=-1),
    )
    return Figure(
        key="lambda",
        title="The uncertainty of λ",
        x_label=f"λ{display.each_step(step_years)}",
        y_label="Share of replicates",
        series=marks,
        caption=f"{drawn.size:,} replicates.",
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
