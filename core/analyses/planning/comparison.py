"""The steps that every planner takes to compare its designs.

The advice comes from what a design is expected to give, which involves no chance. Surveys of the
advised size are then simulated and analysed in full, as a check on it.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from core.analyses.planning.estimators.effort import Design, least_effort
from core.analyses.planning.presentation.advice import Advice, Aim, present, so_far
from core.basics.work import Progress, Work, scaled
from core.vocabulary import questions
from core.vocabulary.analysis import Data
from core.vocabulary.results import Cure, Result

_SEARCH_SHARE = 0.3


def after_guesses(_data: Data) -> questions.Advice:
    """A plan suits any project, but means nothing until the guesses are the user's own."""
    why = "It starts from your best guesses, or from one of the project's estimates."
    return questions.Advice(questions.Suit.WELL, why, waits=True)


def compare(
    aim: Aim,
    designs: Mapping[str, Design],
    efforts: Sequence[int],
    *,
    longer: Iterable[tuple[Cure, Design]] = (),
) -> Work[Result]:
    """For each design, the least effort that reaches the target, from `efforts`' first to last.

    If none does, the first of the `longer` designs that would is offered.
    """
    by_design = {name: Advice() for name in designs}
    for done, (name, design) in enumerate(designs.items()):
        advice, shown = by_design[name], partial(so_far, aim, by_design, name)
        start, middle, end = ((done + share) / len(designs) for share in (0, _SEARCH_SHARE, 1))
        search = least_effort(design, aim.target, efforts, curve=advice.curve)
        advice.effort = yield from scaled(search, start, middle, name, partial=shown)
        if advice.effort is None:
            continue
        if design.interval:
            advice.interval = design.interval(advice.effort)
        check, text = design.simulated(advice.effort), f"Simulating {name}"
        advice.simulated = yield from scaled(check, middle, end, text, partial=shown)
    if all(advice.effort is None for advice in by_design.values()):
        for cure, design in longer:
            if aim.target.is_reached(design.expected(efforts[-1])):
                return present(aim, by_design, efforts, cures=(cure,))
            yield Progress(1)
    return present(aim, by_design, efforts)
