"""One list of the names in the data, as an editor shows it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

Names = Mapping[str, Sequence[str]]
"""What `Analysis.names` gives."""


@dataclass(frozen=True, kw_only=True)
class Listed:
    """Each name's label and help. Until the names arrive, nothing is `known` of them."""

    labels: dict[str, str] = field(default_factory=dict)
    help: dict[str, str] = field(default_factory=dict)
    known: bool = False

    @classmethod
    def among(cls, names: Names, among: str) -> "Listed":
        listed = names.get(among, ())
        labels = dict(zip(listed, names.get(f"{among} labels", ()), strict=False))
        return cls(
            labels={name: labels.get(name) or name for name in listed},
            help=dict(zip(listed, names.get(f"{among} help", ()), strict=False)),
            known=among in names,
        )

    def with_those(self, chosen: Iterable[Any]) -> dict[str, str]:
        """The labels, followed by one for each chosen name that is not listed."""
        remark = " (not in the data)" if self.known else ""
        others = [str(name) for name in chosen if str(name) not in self.labels]
        return self.labels | {name: f"{name}{remark}" for name in others}
