"""The import preview's form for where the rows go, and which of them."""

from core.data.tables.layouts import LAYOUTS
from core.data.tables.merging import DIFFERS, NEW, PRESENT
from core.project.memory.contents import Contents
from gui.widgets.choice import Choice
from gui.widgets.section import Section

_KEPT = {
    (NEW,): "Only the new rows",
    (NEW, DIFFERS): "New rows, and those that differ",
    (NEW, DIFFERS, PRESENT): "Every row",
}


class DestinationForm(Section):
    """`target` holds the id of a data set to join or to accompany, or None for a new one.

    The form hides while a new data set is the only choice.
    """

    def __init__(self) -> None:
        super().__init__()
        self.target, self.kept = Choice("Import into"), Choice("Add", _KEPT.items())
        self.add("Import into", self.target)
        self.add("Add", self.kept)
        self.hide()

    def offer(self, contents: Contents, layout_name: str) -> None:
        """List the data sets that a table of this layout could join or accompany."""
        layout = LAYOUTS[layout_name]
        joined = {
            dataset.id: f"The rows of {dataset.sheet.name}"
            for dataset in contents.datasets.values()
            if dataset.sheet.layout == layout_name and not layout.others
        }
        owners = {
            dataset.id: f"The {layout.label.lower()} of {dataset.sheet.name}"
            for dataset in contents.datasets.values()
            if dataset.sheet.layout == layout.belongs_to
            and not contents.companion(dataset.id, layout_name)
        }
        had_a_choice = self.target.count() > 1
        # A table that accompanies another is of use only beside it, so that comes first.
        self.target.offer([*owners.items(), (None, "A new data set"), *joined.items()])
        if owners and not had_a_choice:
            self.target.choose(list(owners)[-1])
        self.setVisible(bool(owners or joined))
