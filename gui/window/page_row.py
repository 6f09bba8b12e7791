"""A row of pages, each built when it is first shown."""

from collections.abc import Callable, Mapping

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabBar, QTabWidget, QWidget

from gui.state.workspace import Workspace
from gui.widgets.basics import literal
from gui.widgets.layouts import column, holder

Maker = Callable[[Workspace], QWidget]


class PageRow(QTabWidget):
    """`makers` gives each page's title and how to build it. The project remembers the page."""

    def __init__(
        self,
        workspace: Workspace,
        *,
        name: str,
        makers: Mapping[str, Maker],
        first: str = "",
        bar: QTabBar | None = None,
    ) -> None:
        super().__init__()
        self._workspace, self._setting, self._makers = workspace, f"page/{name}", makers
        self.built: dict[str, QWidget] = {}
        self.titles = list(makers)
        if bar is not None:
            self.setTabBar(bar)
        self.setDocumentMode(True)
        self.setAccessibleName(name)
        for title in makers:
            self.addTab(holder(column()), literal(title))
        if (last := workspace.setting(self._setting, first)) in makers:
            self.setCurrentIndex(self.titles.index(last))
        self.currentChanged.connect(self._turned)

    @property
    def title(self) -> str:
        return self.titles[self.currentIndex()]

    def page(self, title: str) -> QWidget:
        """A page, built if need be."""
        if title not in self.built:
            self.built[title] = self._makers[title](self._workspace)
            frame = self.widget(self.titles.index(title))
            if frame and (layout := frame.layout()):
                layout.addWidget(self.built[title])
                self.built[title].show()
        return self.built[title]

    def turn_to(self, title: str) -> QWidget:
        """Show a page, and return it."""
        if title != self.title:
            self._workspace.finish_typing()
        self.setCurrentIndex(self.titles.index(title))
        return self.page(title)

    def _turned(self) -> None:
        self._workspace.finish_typing()
        self.page(self.title)
        if self.isVisible():
            self.tabBar().setFocus()  # or Qt gives it to a field, and a stray key changes that
        self._workspace.remember(self._setting, self.title)

    def showEvent(self, event: QShowEvent) -> None:
        """Build the page in view."""
        self.page(self.title)
        super().showEvent(event)
