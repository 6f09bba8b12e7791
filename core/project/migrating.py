"""Bringing a file of an earlier format, or from under earlier rules, up to today's."""

from dataclasses import replace

from core.project.disk.store import Store, Update
from core.project.memory.contents import Contents
from core.project.memory.edits import SetMeaning, outcome_of
from core.project.upgrading import Upgrade, upgrade


def brought_forward(contents: Contents, store: Store) -> Upgrade | None:
    """What was read from a file, as it should now be. None if there is nothing to do."""
    upgraded = upgrade(contents, store.without_meaning) if store.without_meaning else None
    if store.version > 1:
        return upgraded
    # The analyses load pandas and SciPy, for which a project of today's format need not wait.
    from core.project.results.format_1 import results_of_pages

    if upgraded is None:
        said = (SetMeaning(id, contents.datasets[id].sheet.meaning) for id in store.without_meaning)
        _, marks = outcome_of(contents, list(said))
        upgraded = Upgrade(contents=contents, update=Update(marks), notices=[])
    kept, settings = results_of_pages(upgraded.contents)
    after = replace(upgraded.contents, kept=kept, settings=contents.settings | settings)
    update = replace(upgraded.update, kept=kept, settings=settings)
    return replace(upgraded, contents=after, update=update)
