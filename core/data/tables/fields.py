"""How a kind of table, and each of its columns, is described."""

import re
from collections.abc import Collection
from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal

from core.basics import words

OVERFLOW = "beyond the last heading"
"""The column that keeps cells for which a text file's heading row had no place."""


@dataclass(frozen=True)
class Field:
    """A column with a meaning.

    `synonyms` are other headings for it. `guesses` are vaguer ones, used only when no column has
    a better heading. Both are separated by commas. A `label` is text that is often a number.
    """

    name: str
    label: str
    kind: Literal["text", "label", "date", "time", "count", "number", "formula"]
    help: str
    _: KW_ONLY
    synonyms: str = ""
    guesses: str = ""
    unit: str = ""

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("count", "number", "formula")


COVARIATE = Field("covariate", "Covariate", "number", "A column of your own.")


@dataclass(frozen=True)
class Layout:
    """A kind of table. Each entry of `needs` lists columns of which one must be there."""

    name: str
    label: str
    _: KW_ONLY
    fields: tuple[Field, ...]
    needs: tuple[tuple[str, ...], ...]
    blank: tuple[str, ...]
    """The columns of a new, empty sheet."""
    identity: tuple[str, ...]
    """The columns that say which record a row is."""
    numbered: tuple[Field, ...] = ()
    """Columns that come in a series: cohort_1, cohort_2 and so on."""
    others: Field | None = None
    """What every other column holds, where the headings are the user's names for things."""
    covariates: bool = False
    """Whether columns of the user's own are covariates, whose numbers are tidied on reading."""
    belongs_to: str = ""
    """The layout of the data sets that one of these accompanies in a project."""

    def kind_of(self, name: str) -> Field | None:
        """The field that says what a column's cells hold."""
        return self.field(name) or self.others

    def may_hold_numbers(self, name: str) -> bool:
        """Whether a column is one of numbers, or one of the user's own that may be a covariate."""
        field = self.kind_of(name)
        return field.is_numeric if field else self.covariates

    def field(self, name: str) -> Field | None:
        """The meaning of a column, or None for one of the user's own."""
        if match := re.fullmatch(r"([a-z]+)_([1-9]\d{0,5})", name):
            stem, number = match.groups()
            for field in self.numbered:
                if field.name == stem:
                    return replace(field, name=name, label=f"{field.label} {number}")
        return next((field for field in self.fields if field.name == name), None)

    def label_of(self, name: str) -> str:
        """A column's heading in the window."""
        known = self.field(name)
        return known.label if known else name

    def lacks(self, names: Collection[str]) -> str:
        """The needed columns that are not among `names`, in words; empty when all are there."""
        missing = [group for group in self.needs if not any(name in names for name in group)]
        return ", and ".join(words.listed((f'"{n}"' for n in group), "or") for group in missing)
