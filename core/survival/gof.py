"""survival.gof: whether every marked animal is alike, as the Cormack-Jolly-Seber model assumes.

The tables and their pooling follow the R package R2ucare.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, chdtri, gammaln

from core import references, words
from core.analysis import Analysis, Data
from core.figures import Bools, Floats, Ints
from core.results import Column, Note, Result, Table, plain, table
from core.survival.study import HISTORY_INPUTS, Study, StudySettings, study_of

_MEANINGS = {
    "3.SR": (
        "newly marked animals are seen again {} often than old ones",
        "Transients, or young that survive worse, do this. Try tsm in φ.",
    ),
    "3.SM": (
        "new and old animals come back after different delays",
        "Try tsm in p, or more groups.",
    ),
    "2.CT": (
        "animals just caught are {} likely to be caught next time",
        "That is a trap response, or some animals are easier to catch. No model here removes it: "
        "apply ĉ.",
    ),
    "2.CL": (
        "being caught affects when an animal is next seen",
        "Animals may leave for a while. Apply ĉ.",
    ),
}


def independence(counts: Floats) -> tuple[float, int]:
    """χ² and its degrees of freedom for a table of two rows. Sparse ones are pooled, then exact."""

    def expected() -> Floats:
        return np.outer(counts.sum(axis=1), counts.sum(axis=0)) / max(counts.sum(), 1)

    while counts.shape[1] > 2 and expected().min() < 2:
        counts = np.column_stack([counts[:, :-2], counts[:, -2:].sum(axis=1)])
        if counts[:, 0].sum() < counts[:, -1].sum():
            counts = counts[:, ::-1]
    if counts.shape[1] < 2 or not expected().all():
        return 0.0, 0
    if expected().min() < 2:
        return float(chdtri(1, _fisher(counts))), 1
    return float((np.square(counts - expected()) / expected()).sum()), counts.shape[1] - 1


def _fisher(counts: Floats) -> float:
    (top, bottom), left = counts.sum(axis=1), counts[:, 0].sum()
    corner = np.arange(max(0, left - bottom), min(top, left) + 1)
    logs = -sum(
        gammaln(cell + 1) for cell in (corner, top - corner, left - corner, bottom - left + corner)
    )
    chances = np.exp(logs - np.max(logs))
    observed = chances[corner == counts[0, 0]][0]
    return float(
        min(1.0, max(1e-300, chances[chances <= observed * (1 + 1e-7)].sum() / chances.sum()))
    )


def _tables(caught: Bools, animals: Ints, lost: Bools) -> Iterator[tuple[str, Floats]]:
    """Each component's table. Its first row is the new, or the just caught; its first column, the
    soonest.
    """
    size, first = caught.shape[1], caught.argmax(axis=1)
    following = np.full(caught.shape, size)
    for at in reversed(range(size - 1)):
        following[:, at] = np.where(caught[:, at + 1], at + 1, following[:, at + 1])
    for at in range(1, size - 1):
        now, coming = caught[:, at], following[:, at]

        def by_next(*rows: Bools, coming: Ints = coming, at: int = at) -> Floats:
            return np.array(
                [np.bincount(coming[row], animals[row], size + 1)[at + 1 :] for row in rows], float
            )

        released = now & ~(lost & (coming == size))
        by_age = by_next(released & (first == at), released & (first < at))
        yield "3.SR", np.column_stack([by_age[:, :-1].sum(axis=1), by_age[:, -1]])
        yield "3.SM", by_age[:, :-1]
        by_capture = by_next(now, ~now & (first < at))[:, :-1]
        yield "2.CT", np.column_stack([by_capture[:, 0], by_capture[:, 1:].sum(axis=1)])
        yield "2.CL", by_capture[:, 1:]


@dataclass(frozen=True)
class Tests:
    """The tests of every group, and ĉ over them all."""

    table: Table
    chi_square: float
    df: int
    notes: list[Note]

    @property
    def c_hat(self) -> float | None:
        return self.chi_square / self.df if self.df else None


def tests_of(study: Study) -> Tests:
    """Run the four tests for each group."""
    histories, rows, notes = study.histories, [], []
    for group, name in enumerate(study.group_names):
        mine = study.groups[1] == group
        caught = histories.caught[mine][:, histories.surveyed[mine].any(axis=0)]
        sums = {test: np.zeros(3) for test in _MEANINGS}
        for test, counts in _tables(caught, histories.animals[mine], histories.lost[mine]):
            statistic, freedom = independence(counts)
            excess = (
                counts[0, 0] - counts[0].sum() * counts[:, 0].sum() / counts.sum() if freedom else 0
            )
            sums[test] += statistic, freedom, excess
        for test, (statistic, freedom, excess) in {
            **sums,
            "overall": np.sum(list(sums.values()), axis=0),
        }.items():
            chance = float(chdtrc(freedom, statistic)) if freedom else None
            failed = chance is not None and chance < 0.05
            rows.append((name, test, statistic, int(freedom), chance, "Fails" if failed else None))
            if failed and test in _MEANINGS:
                finding, cure = _MEANINGS[test]
                where = "" if name == "all" else f" for {name}"
                text = (
                    f"Test {test} fails{where} (p = {words.number(chance or 0.0, 2)}): "
                    f"{finding.format('more' if excess > 0 else 'less')}. {cure}"
                )
                notes.append(Note("warning", "lack-of-fit", text))
    columns = (
        Column("group", "Group"),
        Column(
            "test",
            "Test",
            help=(
                "3.SR finds transients, and 2.CT a trap response. 3.SM and 2.CL find lasting "
                "effects."
            ),
        ),
        Column("chi_square", "χ²", 3),
        Column(
            "df", "df", 0, "Degrees of freedom. With none, the data are too sparse for the test."
        ),
        Column("p", "p", 3),
        Column("warning", "Warning"),
    )
    overall = [row for row in rows if row[1] == "overall"]
    made = table("tests", "Goodness of fit", columns, rows)
    return Tests(made, float(sum(row[2] for row in overall)), sum(row[3] for row in overall), notes)


METHODS = (
    "Fit was tested in each group by tests 3.SR, 3.SM, 2.CT and 2.CL, with sparse tables pooled "
    "and then tested by Fisher's exact test. Their sum over its degrees of freedom is ĉ."
)


def compute(data: Data, settings: StudySettings) -> Result:
    """Test the model in which survival and capture vary by group and time."""
    study, notes = study_of(data, settings)
    tests = tests_of(study)
    chance = float(chdtrc(tests.df, tests.chi_square)) if tests.df else None
    if chance is None:
        summary = (
            "The data are too sparse to test: that needs three occasions or more, and more "
            "recaptures."
        )
        notes.append(
            Note(
                "warning", "too-sparse", "ĉ does not exist, as no test has any degrees of freedom."
            )
        )
    else:
        verdict = "fits poorly" if chance < 0.05 else "shows no overall lack of fit"
        summary = (
            f"The survival model {verdict}: χ² = {tests.chi_square:.1f} on {tests.df} df, p = "
            f"{words.number(chance, 2)}, ĉ = {tests.c_hat:.2f}."
        )
    values = {
        "c_hat": plain(tests.c_hat),
        "chi_square": tests.chi_square,
        "df": tests.df,
        "p": chance,
    }
    return Result(
        summary,
        values,
        (tests.table,),
        (),
        (*tests.notes, *notes),
        METHODS + settings.narrowing,
        (references.LEBRETON_1992,),
    )


ANALYSIS = Analysis(
    "survival.gof",
    "Goodness of fit",
    "Do the marked animals behave alike, as survival models assume?",
    HISTORY_INPUTS,
    StudySettings,
    compute,
)
