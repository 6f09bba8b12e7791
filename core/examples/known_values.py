"""For each example, values that come from outside the program. The self-test checks them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from core.basics.errors import InputError
from core.project.contents import Request
from core.vocabulary.results import Result


@dataclass(frozen=True)
class Check:
    """`about` says what the value is, and where `expected` comes from."""

    example: str
    about: str
    request: Request
    value: Callable[[Result], Any]
    expected: float
    within: float

    def judge(self, result: Result) -> str:
        """The comparison in words, as an InputError if it fails."""
        found = self.value(result)
        text = f"{found:.6g}, where {self.expected:g} ± {self.within:g} is expected"
        if not abs(found - self.expected) <= self.within:
            raise InputError(text)
        return text


def _cell(table: str, column: str, **where: object) -> Callable[[Result], Any]:
    return lambda result: next(
        row[column] for row in result.table(table).records() if where.items() <= row.items()
    )


_RISK = {"preset": "calling_trimmed", "vary": ["a3"], "amounts": [0.3], "paths": 4000}
CHECKS = (
    Check(
        "bullfrog",
        "Bullfrog growth rate, from Table 2 of Govindarajulu et al. (2005)",
        Request("matrix.analysis", {"matrix": 1}),
        lambda result: result.values["lambda"],
        0.859,
        0.0005,
    ),
    Check(
        "tagged",
        "Weekly survival of tagged frogs, against an independent fit",
        Request("abundance.open_cohort", {"captures": 1}),
        lambda result: result.values["weekly_survival"],
        0.9025,
        0.0001,
    ),
    Check(
        "seasons",
        "Weekly survival of breeders, against an independent fit",
        Request(
            "seasonal.fit",
            {"estimates": 1},
            {"initial_breeders": 60, "fixed": {"k1": 2e-4, "k3": 1e-4}},
        ),
        _cell("parameters", "estimate", name="a3"),
        0.9261,
        0.0003,
    ),
    Check(
        "ponds",
        "−2 log L of a survival model, against an independent likelihood",
        Request("survival.cjs", {}, {"models": [{"phi": "pond*time", "p": "effort"}]}),
        _cell("models", "neg2_log_likelihood"),
        1574.71,
        0.01,
    ),
    Check(
        "calls",
        "Yearly change in occupancy, against the simulation's truth",
        Request("occupancy.trend", {}, {"species": "green_frog", "replicates": 100}),
        _cell("trends", "slope", species="green_frog", region="Coast"),
        -0.073,
        0.03,
    ),
    Check(
        "treefrog",
        "Treefrogs in week 11, from Table 2 of Pham et al. (2007)",
        Request("abundance.cohort", {"captures": 1}),
        _cell("estimates", "estimate", occasion=11),
        1429,
        0,
    ),
    Check(
        "treefrog",
        "Extinction risk, against 40,000 paths of an independent program",
        Request("seasonal.extinction", {"calling": 2}, _RISK),
        _cell("risk", "probability"),
        0.352,
        0.03,
    ),
)
