"""The list of the fits that a result can start from. A split fit has an entry for each part."""

from collections.abc import Sequence

from core.project.memory.contents import Contents
from core.project.results.naming import name_of
from core.vocabulary.results import name_of_part
from gui.pages.seasonal.fits import Source, can_serve, distinct_names, fits_in, is_fit
from gui.widgets.choice import Choice


class FitChoice(Choice):
    """A choice never passes to another fit or part. If it is gone, it stays, and says so."""

    def offer_fits(
        self, contents: Contents, wanted: object, others: Sequence[tuple[str, str]] = ()
    ) -> None:
        """List the fits and then the `others`, and show the one that is `wanted`."""
        fits = fits_in(contents)
        entries: list[tuple[object, str]] = []
        if wanted is None:
            entries.append((None, "Choose…"))
        elif isinstance(wanted, Source) and wanted not in fits:
            entries.append((wanted, _unlisted(contents, wanted)))
        self.offer([*entries, *zip(fits, distinct_names(contents, fits), strict=True), *others])
        self.choose(wanted)


def _unlisted(contents: Contents, source: Source) -> str:
    if not is_fit(contents, source.key):
        return "(deleted)"
    name = name_of(contents, source.key)
    if not source.part:
        return f"{name}: choose a part…"
    gone = "" if can_serve(contents, source) else " is no longer a part"
    return f"{name}: {name_of_part(source.part)}{gone}"
