"""Figures and sentences that the matrix analyses share."""

from collections.abc import Sequence

import numpy as np

from core.analyses.matrix.inputs import clock
from core.analyses.matrix.inputs.model import Model
from core.basics import words
from core.basics.arrays import Floats
from core.vocabulary.figures import Arrow, Figure, LifeGraph, series


def life_graph(model: Model, widths: Floats | None, labels: Floats | None = None) -> LifeGraph:
    """Arrows labelled with the matrix's values or with `labels`, and as wide as `widths`.

    Widths follow the square root, or one fertility of thousands would leave the rest hairlines.
    """
    matrix = model.matrix()
    labels = matrix if labels is None else labels
    weights = (
        np.zeros_like(matrix)
        if widths is None or not widths.any()
        else np.sqrt(widths / widths.max())
    )
    arrows = (
        Arrow(
            start,
            end,
            words.number(float(labels[end, start]), 3),
            float(weights[end, start]),
            (end, start) in model.fertility,
        )
        for end, start in np.argwhere(matrix > 0).tolist()
    )
    return LifeGraph(tuple(model.stages), tuple(arrows))


def graph_figures(model: Model, elasticity: Floats | None) -> list[Figure]:
    """The life-cycle graph by value, by elasticity, and with even arrows."""
    by_value = life_graph(model, np.log1p(model.matrix()))
    figures = [("Width by value", by_value, "values; width follows their logarithm")]
    if elasticity is not None:
        by_elasticity = life_graph(model, elasticity, elasticity)
        figures.append(("Width by elasticity", by_elasticity, "elasticities, which width follows"))
    figures.append(("Even width", life_graph(model, None), "values"))
    return [
        Figure(
            "graph",
            "Life cycle",
            "",
            "",
            (),
            f"Labels are {text}. Dashed arrows are fertility.",
            choice=choice,
            graph=graph,
        )
        for choice, graph, text in figures
    ]


def heat_map(key: str, title: str, stages: Sequence[str], values: Floats, caption: str) -> Figure:
    """A matrix's cells, shaded by their values. NaN cells are left empty."""
    ends, starts = np.nonzero(~np.isnan(values))
    shown = values[ends, starts]
    tips = (
        f"{stages[s]} > {stages[e]}: {words.number(v)}"
        for e, s, v in zip(ends.tolist(), starts.tolist(), shown.tolist(), strict=True)
    )
    cells = series("cells", "", starts, ends, z=shown, tips=tips)
    return Figure(
        key, title, "From", "To", (cells,), caption, x_names=tuple(stages), y_names=tuple(stages)
    )


def growth(value: float, step_years: float = 1) -> str:
    """A λ, with more decimals for short steps and wherever two would round it to 1."""
    if value >= 1000:
        return words.number(float(value), 3) if np.isfinite(value) else "over 1e308"
    decimals = 2 if step_years >= 1 else 3 if step_years > 0.05 else 4
    if 5e-4 <= abs(value - 1) <= 5e-3:
        decimals = max(decimals, 3)
    return f"{value:.{decimals}f}"


def each_step(step_years: float) -> str:
    """What follows a λ that is not for a year."""
    return "" if step_years == 1 else f" for each step of {clock.duration(step_years)}"


def trend(value: float, step_years: float = 1) -> str:
    """What a λ means: "shrinks by 14.1% a year"."""
    if value == 0:
        return "dies out, as no stage replaces itself"
    yearly = float(clock.yearly(value, step_years))
    if abs(yearly - 1) < 5e-4:
        return "stays steady"
    if yearly >= 3:
        return f"multiplies by {growth(yearly)} a year"
    return f"{'grows' if yearly > 1 else 'shrinks'} by {words.percent(abs(yearly - 1))} a year"
