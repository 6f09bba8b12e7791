"""survival.gof: whether every marked animal is alike, as the Cormack-Jolly-Seber model assumes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from core.analyses.survival.estimators.contingency import (
    SIGNED,
    Statistic,
    independence,
    statistics,
    total,
)
from core.analyses.survival.inputs.study import HISTORY_INPUTS, Study, StudySettings, study_of
from core.analyses.survival.presentation.phrases import group_words, scope_methods, scope_sentence
from core.basics import words
from core.basics.work import Progress, Work, finish
from core.inference.intervals import Z95
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Column, Level, Note, Result, Table, table

__all__ = ["ANALYSIS", "METHODS", "Tests", "independence", "tests_of"]

ALPHA = 0.05
METHODS = (
    "Fit was tested in each group by tests 3.SR, 3.SM, 2.CT and 2.CL, with sparse tables pooled "
    "and then tested by Fisher's exact test. Their sum over its degrees of freedom is ĉ."
)
_MEANINGS = {
    ("3.SR", 1): (
        "newly marked animals are seen again less often than old ones.",
        "Transients, or young that survive worse, do this. Try tsm in φ.",
    ),
    ("3.SR", -1): (
        "newly marked animals are seen again more often than old ones.",
        "Old age, tags that wear out, or harm from repeated handling can do this. A model with "
        "tsm in φ allows for it.",
    ),
    ("3.SR", 0): (
        "new and old animals differ in being seen again, but not in one direction.",
        "Look for an odd occasion or a missing group, or apply ĉ.",
    ),
    ("2.CT", 1): (
        "animals just caught are less likely to be caught next time.",
        "They are trap-shy, or stay away for an occasion after a visit. No model here removes "
        "that: apply ĉ.",
    ),
    ("2.CT", -1): (
        "animals just caught are more likely to be caught next time.",
        "They are trap-happy, or some are easier to catch, or others are away for a while. No "
        "model here removes that: apply ĉ.",
    ),
    ("2.CT", 0): (
        "a capture changes the chance of the next, but not in one direction.",
        "Look for an odd occasion or a missing group, or apply ĉ.",
    ),
    ("3.SM", 0): (
        "new and old animals come back after different delays.",
        "Try tsm in p, or more groups.",
    ),
    ("2.CL", 0): (
        "being caught affects when an animal is next seen.",
        "Animals may leave for a while. Apply ĉ.",
    ),
}
_UNEVEN_TRANSIENTS = (
    "Transients, or young that survive worse, do this. Transients leave however short the "
    "interval, so with intervals this unequal tsm alone does not allow for them, and survival can "
    "stay too low. Pool the nights into equal intervals and try tsm in φ, or try tsm * time."
)
_COLUMNS = (
    Column("group", "Group"),
    Column(
        "test",
        "Test",
        help="3.SR compares new animals with old ones, and 2.CT finds a trap response. 3.SM and "
        "2.CL find lasting effects.",
    ),
    Column("chi_square", "χ²", 3),
    Column("df", "df", 0, "Degrees of freedom. With none, the data are too sparse for the test."),
    Column("p", "p", 3),
    Column(
        "z",
        "Signed z",
        2,
        "Above 2: new animals are seen again less (3.SR), or animals are trap-shy (2.CT). Below "
        "−2: the opposite.",
    ),
    Column("warning", "Warning"),
)


def fails(statistic: Statistic, alpha: float = ALPHA) -> bool:
    """Whether a test could be made, and rejects."""
    return statistic.p is not None and statistic.p < alpha


def direction(test: str, statistic: Statistic) -> int:
    """The sign of the signed statistic; 0 where there is none, or it could be chance."""
    z = statistic.z
    if test not in SIGNED or z is None or abs(z) < Z95:
        return 0
    return 1 if z > 0 else -1


@dataclass(frozen=True)
class Tests:
    """The four tests of each of a study's groups."""

    study: Study
    groups: list[Mapping[str, Statistic]]

    def overall(self, without: str = "") -> Statistic:
        """The sum over groups and tests. Without 3.SR, it tests the model with tsm in φ."""
        return total(part for tests in self.groups for k, part in tests.items() if k != without)

    def summed(self, test: str) -> Statistic:
        """One test, over all the groups."""
        return total(tests[test] for tests in self.groups)

    @property
    def table(self) -> Table:
        def rows() -> Iterator[tuple[object, ...]]:
            for name, tests in zip(self.study.group_names, self.groups, strict=True):
                for test, part in {**tests, "overall": total(tests.values())}.items():
                    z = part.z if test in SIGNED else None
                    warning = "Fails" if fails(part) else None
                    yield name, test, part.chi_square, part.df, part.p, z, warning

        return table("tests", "Goodness of fit", _COLUMNS, rows())

    def notes(self, allows_tsm: bool = False, by_time: bool = False) -> list[Note]:
        """What each failure means. It is a warning unless so many tests could give it by chance
        (Bonferroni), or it is one that the model in hand allows for: with tsm in φ, which may
        vary `by_time`.
        """
        made = sum(1 for tests in self.groups for part in tests.values() if part.df)
        notes = []
        for group, tests in enumerate(self.groups):
            where = f" for {group_words(self.study, group)}" if len(self.groups) > 1 else ""
            for test, part in tests.items():
                if not fails(part):
                    continue
                sign = direction(test, part)
                finding, advice = _MEANINGS[test, sign]
                level: Level = "warning"
                code = "lack-of-fit"
                uneven = (test, sign) == ("3.SR", 1) and self.study.uneven and not by_time
                if uneven:
                    advice = _UNEVEN_TRANSIENTS
                    code = "transients-remain" if allows_tsm else code
                if allows_tsm and test == "3.SR" and sign and not uneven:
                    level, code = "info", "allowed-for"
                    advice = "The best model allows for that, with tsm in φ."
                elif not fails(part, ALPHA / made):
                    level = "info"
                    advice += f" Among {made} tests, this could be chance."
                chance = words.number(max(part.p or 0.0, 1e-300), 2)
                text = f"Test {test} fails{where} (p = {chance}): {finding} {advice}"
                notes.append(Note(level, code, text))
        return notes


def tests_of(study: Study) -> Work[Tests]:
    """Run the four tests for each group."""
    groups: list[Mapping[str, Statistic]] = []
    for group in range(len(study.group_names)):
        groups.append(statistics(study.histories, study.groups[1] == group))
        yield Progress(1, "Testing the fit")
    return Tests(study, groups)


def in_words(statistic: Statistic) -> str:
    """A statistic that has degrees of freedom, as a sentence gives it."""
    chance = words.number(max(statistic.p or 0.0, 1e-300), 2)
    return f"χ² = {statistic.chi_square:.1f} on {statistic.df} df, p = {chance}"


def sparse_notes(statistic: Statistic) -> list[Note]:
    """Fisher's test errs on the safe side, so a ĉ that rests on it is too low."""
    if 2 * statistic.exact <= statistic.df:
        return []
    text = (
        f"The test of fit has {statistic.exact} of its {statistic.df} df from sparse tables. "
        "Those make ĉ too low, so a poor fit may go unseen."
    )
    return [Note("info", "sparse-tables", text)]


def _summary(tests: Tests) -> str:
    overall, rest = tests.overall(), tests.overall(without="3.SR")
    if not overall.df:
        return (
            "The data are too sparse to test: that needs three occasions or more, and more "
            "recaptures."
        )
    model = "time and group" if len(tests.groups) > 1 else "time"
    verdict = "fits poorly" if fails(overall) else "shows no overall lack of fit"
    text = (
        f"The model in which survival and capture vary by {model} {verdict}: "
        f"{in_words(overall)}, ĉ = {overall.c_hat:.2f}."
    )
    if fails(tests.summed("3.SR")) and rest.df:
        text += f" Without test 3.SR, as for a model with tsm in φ, ĉ = {rest.c_hat:.2f}."
    return text


def compute(data: Data, settings: StudySettings) -> Result:
    """Test the model in which survival and capture vary by group and time."""
    study, notes = study_of(data, settings)
    tests = finish(tests_of(study))
    overall = tests.overall()
    if not overall.df:
        text = "ĉ does not exist, as no test has any degrees of freedom."
        notes.append(Note("warning", "too-sparse", text))
    return Result(
        summary=_summary(tests) + scope_sentence(study, apart=study.factors),
        values={
            "c_hat": overall.c_hat,
            "chi_square": overall.chi_square,
            "df": overall.df,
            "p": overall.p,
            "c_hat_with_tsm": tests.overall(without="3.SR").c_hat,
        },
        tables=(tests.table,),
        notes=(*tests.notes(), *sparse_notes(overall), *notes),
        methods=METHODS + scope_methods(study),
        references=(references.LEBRETON_1992,),
    )


ANALYSIS = Analysis(
    "survival.gof",
    "Goodness of fit",
    "Do the marked animals behave alike, as survival models assume?",
    HISTORY_INPUTS,
    StudySettings,
    compute,
)
