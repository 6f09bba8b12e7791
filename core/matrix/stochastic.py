"""matrix.stochastic: growth and risk when each year's matrix is drawn from several."""

from functools import partial

import numpy as np

from core import references, words
from core.analysis import Analysis, Data, Input, Progress, Work, base_role
from core.data.findings import name_key
from core.data.layouts import MATRIX
from core.errors import InputError
from core.figures import Figure, Floats, Ints, series
from core.inference import risk
from core.inference.intervals import Z95, wilson
from core.matrix import display
from core.matrix.analysis import Amounts
from core.matrix.model import VITAL_RATES, Model, model_of
from core.matrix.spectrum import Spectrum
from core.results import Column, Note, Result, plain, table
from core.settings import Settings, option, seed_option

_CHAINS, _SETTLING, _MEASURED = 1000, 200, 1500
_CELLS_AT_ONCE = 100_000


class StartSettings(Settings):
    """Where simulated paths of a matrix model start, and which stages they count."""

    initial: Amounts = option(
        (), "Starting population", "A number for each stage, in order.", blank="100 in each stage"
    )
    counted: Amounts = option(
        (),
        "Stages counted",
        "1 for each stage that counts towards the threshold, and 0 for one that does not, such "
        "as eggs.",
        blank="all of them",
    )

    def start_and_weights(self, model: Model) -> tuple[Floats, Floats]:
        """The starting population, and how much each stage counts."""
        size = len(model.stages)
        counted = model.for_each_stage(self.counted or [1] * size, "counted")
        if not counted.any():
            raise InputError('Option "counted" counts no stage. Give at least one a 1.')
        return model.for_each_stage(self.initial or [100] * size, "initial"), counted

    def start_described(self, model: Model) -> str:
        """The paths, as a sentence for the methods."""
        start, counted = self.start_and_weights(model)
        began = words.listed(
            f"{words.number(n)} {s}" for n, s in zip(start.tolist(), model.stages, strict=True) if n
        )
        which = "all stages" if counted.all() else words.listed(np.array(model.stages)[counted > 0])
        return f"Paths began with {began or 'no animals'}, and counted {which}."


class StochasticSettings(StartSettings):
    threshold: float = option(
        2, "Extinct below", "A path is lost once it counts fewer animals than this.", gt=0, le=1e15
    )
    years: int = option(50, "Years", "How far ahead to look. Each year is one step.", ge=1, le=2000)
    paths: int = option(5000, "Paths", "Simulated futures.", ge=1, le=10_000_000)
    seed: int = seed_option()
    weights: Amounts = option(
        (),
        "How often each occurs",
        "A number for each matrix, in order.",
        group="More options",
        blank="equally often",
    )


def _matrices(data: Data) -> tuple[Model, Floats, list[str], list[Note]]:
    roles = [role for role in data if base_role(role) == "matrices"]
    read = [model_of(data, role) for role in roles]
    first, stack = read[0][0], []
    for role, (model, _) in zip(roles, read, strict=True):
        keys = [name_key(stage) for stage in model.stages]
        if sorted(keys) != sorted(map(name_key, first.stages)):
            raise InputError(
                f"{data[role].name} has the stages {words.listed(model.stages)}, but "
                f"{data[roles[0]].name} has {words.listed(first.stages)}. Give every matrix the "
                "same stages."
            )
        order = [keys.index(name_key(stage)) for stage in first.stages]
        stack.append(model.matrix()[np.ix_(order, order)])
    return (
        first,
        np.array(stack),
        [data[role].name for role in roles],
        [n for _, notes in read for n in notes],
    )


def _advance(stack: Floats, chosen: Ints, states: Floats) -> Floats:
    after = np.empty_like(states)
    for place, matrix in enumerate(stack):
        after[chosen == place] = states[chosen == place] @ matrix.T
    return after


def _log_growth(
    stack: Floats, chances: Floats, rng: np.random.Generator
) -> Work[tuple[float, float]]:
    """The mean log growth of long runs, once they have forgotten their start; and its error."""
    states, total = np.ones((_CHAINS, stack.shape[-1])), np.zeros(_CHAINS)
    for step in range(_SETTLING + _MEASURED):
        states = _advance(stack, rng.choice(len(stack), _CHAINS, p=chances), states)
        if not (sizes := states.sum(axis=1)).all():
            return -np.inf, np.nan
        states /= sizes[:, None]
        total += np.log(sizes) if step >= _SETTLING else 0
        yield Progress(0, "Finding the growth rate")
    return float(total.mean() / _MEASURED), float(total.std(ddof=1) / _MEASURED / _CHAINS**0.5)


def compute(data: Data, settings: StochasticSettings) -> Work[Result]:
    """Draw each year's matrix independently."""
    model, stack, names, notes = _matrices(data)
    weights = np.array(settings.weights or [1.0] * len(stack))
    if weights.size != len(stack) or not weights.any():
        raise InputError(
            f'Option "weights" needs a number for each of the {len(stack)} matrices, not all 0.'
        )
    chances, (start, counted) = weights / weights.sum(), settings.start_and_weights(model)
    for_growth, rng = np.random.default_rng(settings.seed).spawn(2)
    growth, error = yield from _log_growth(stack, chances, for_growth)

    lost, done, shown = np.zeros(settings.years, dtype=np.int64), 0, np.zeros((0, 0))
    while done < settings.paths:
        size = min(
            settings.paths - done, max(risk.FAN_PATHS, min(2000, _CELLS_AT_ONCE // settings.years))
        )
        chosen = rng.choice(len(stack), (size, settings.years), p=chances)
        states, counts = (
            np.tile(start, (size, 1)),
            np.full((size, settings.years + 1), start @ counted),
        )
        for year in range(settings.years):
            states = np.minimum(_advance(stack, chosen[:, year], states), 1e200)
            counts[:, year + 1] = states @ counted
        lost = lost + np.maximum.accumulate(counts[:, 1:] < settings.threshold, axis=1).sum(axis=0)
        if not done:
            first = counts[: risk.FAN_PATHS]
            shown = np.hstack([first[:, :1], risk.ended(first[:, 1:], settings.threshold)])
        done += size
        text = f"{done:,} of {settings.paths:,} paths"
        yield Progress(
            done / settings.paths, text, partial(_so_far, settings, lost, done, shown, text)
        )

    if len(stack) == 1:
        notes.append(
            Note("warning", "one-matrix", "With one matrix, every year is the same. Add others.")
        )
    if not np.isfinite(growth):
        text = "There is no long-run growth rate: some runs of years leave no animals at all."
        notes.append(Note("warning", "zero-growth", text))
    each = (
        (name, chance, Spectrum(matrix).growth)
        for name, chance, matrix in zip(names, chances, stack, strict=True)
    )
    over_time = zip(range(1, settings.years + 1), lost / done, *wilson(lost, done), strict=True)
    return Result(
        f"Over varying years the population {display.trend(float(np.exp(growth)))} (stochastic λ = "
        f"{np.exp(growth):.3f}). The risk of falling below {settings.threshold:g} within "
        f"{words.count(settings.years, 'year')} is {words.percent(lost[-1] / done)}.",
        {
            "log_growth": plain(growth),
            "log_growth_lower": plain(growth - Z95 * error),
            "log_growth_upper": plain(growth + Z95 * error),
            "seed": settings.seed,
        },
        (
            table(
                "matrices",
                "The kinds of year",
                (
                    Column("name", "Matrix"),
                    Column("share", "Share of years", 3),
                    Column("lambda", "λ", 3),
                ),
                each,
            ),
            table(
                "extinction",
                "Risk by year",
                (Column("year", "Year", 0), *risk.RISK_COLUMNS),
                over_time,
            ),
        ),
        _figures(settings, lost, done, shown),
        tuple(notes),
        f"Each year's matrix was drawn independently from a set of {len(stack)} (Caswell 2001). "
        f"The stochastic growth rate is the mean log growth of {_CHAINS:,} runs of {_MEASURED:,} "
        f"years, after {_SETTLING} to settle. {settings.start_described(model)} "
        f"{settings.paths:,} paths of {settings.years} years (seed {settings.seed}) were lost "
        f"once the count fell below {settings.threshold:g}.",
        (references.CASWELL_2001,),
    )


def _so_far(
    settings: StochasticSettings, lost: Ints, done: int, shown: Floats, text: str
) -> Result:
    return Result(f"Simulating: {text}.", figures=_figures(settings, lost, done, shown))


def _figures(
    settings: StochasticSettings, lost: Ints, done: int, shown: Floats
) -> tuple[Figure, Figure]:
    marks = (
        risk.fan(np.arange(settings.years + 1.0), shown, done / settings.paths),
        series("level", "Extinct below", y=[settings.threshold], colour=-1, muted=True),
    )
    caption = "A path ends where it reaches the threshold."
    return (
        risk.risk_over_time({"": lost}, done),
        Figure(
            "paths",
            "Simulated paths",
            "Years",
            "Animals counted (log scale)",
            marks,
            caption,
            log_y=True,
        ),
    )


ANALYSIS = Analysis(
    "matrix.stochastic",
    "Varying years",
    "What are growth and risk when years differ?",
    (Input("A matrix for each kind of year", {"matrices": (MATRIX.name,)}, many=True), VITAL_RATES),
    StochasticSettings,
    compute,
    slow=True,
)
