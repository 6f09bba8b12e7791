"""A split result on paper, where its parts' sentences and notes are paragraphs and not cells."""

from dataclasses import dataclass

from core.vocabulary.model_results import MODELS, common_tables, printed_models
from core.vocabulary.part_notes import PART_NOTES
from core.vocabulary.part_tables import PARTS, PROSE
from core.vocabulary.parts import is_compared
from core.vocabulary.results import Note, Part, Result, Table


@dataclass(frozen=True, kw_only=True)
class Account:
    """What is said of one part alone."""

    part: Part
    answer: str
    notes: list[Note]


def accounts_of(result: Result) -> list[Account]:
    """Each part's sentence, and any of its notes that the whole leaves out."""
    if not is_compared(result):
        return []
    told = [note.text for note in result.notes]

    def account(part: Part) -> Account:
        if part.result is None:
            return Account(part=part, answer=f"There is no answer. {part.reason}", notes=[])
        notes = [
            note for note in part.result.notes if not any(text.endswith(note.text) for text in told)
        ]
        return Account(part=part, answer=part.result.summary, notes=notes)

    return [account(part) for part in result.parts]


def printed_tables(result: Result) -> list[Table]:
    """The tables for people, without what the accounts say. A lone part needs no list.

    The best model's own follow the model table.
    """
    tables = []
    for table in common_tables(result):
        if result.parts and table.key == PARTS:
            values = range(len(table.columns) - len(PROSE))
            if is_compared(result) and len(values) > table.split_columns:
                tables.append(table.with_columns(values))
        elif table.key != PART_NOTES:
            tables.append(table)
    at = next((at + 1 for at, table in enumerate(tables) if table.key == MODELS), 0)
    tables[at:at] = (table for model in printed_models(result) for table in model.tables)
    return tables
