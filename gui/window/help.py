"""The help window: the manual's topics, a search, and the text."""

from typing import Any

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidgetItem, QTextBrowser, QWidget

from core.help import manual
from gui.widgets.basics import action, named, text_list
from gui.widgets.layouts import column, holder, letters_wide, row
from resources import MANUAL

_PICTURE_WIDTH = 640


class _Text(QTextBrowser):
    def loadResource(self, _kind: int, name: QUrl | str) -> Any:
        """A picture from the manual, at the width of the text."""
        picture, ratio = QImage(str(MANUAL / QUrl(name).path())), self.devicePixelRatioF()
        smooth = Qt.TransformationMode.SmoothTransformation
        picture = picture.scaledToWidth(round(_PICTURE_WIDTH * ratio), smooth)
        picture.setDevicePixelRatio(ratio)
        return picture

    def show_markdown(self, text: str) -> None:
        self.setMarkdown(text)
        self.document().setDocumentMargin(16)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(4)
                look.setTopMargin(8)
                look.setBottomMargin(8)
                frame.setFormat(look)
        self.moveCursor(QTextCursor.MoveOperation.Start)


class HelpWindow(QDialog):
    """It stays open beside the main window."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.topic = manual.topics()[0]
        self._listed: list[manual.Topic] = []
        self.search = named(QLineEdit(placeholderText="Search", clearButtonEnabled=True), "Search")
        self.list, self.text = text_list("Topics"), named(_Text(openLinks=False), "Help")
        left = holder(column(self.search, self.list))
        left.setFixedWidth(letters_wide(self, 32))
        self.setLayout(row(left, self.text, margin=8))
        self.setWindowTitle("Pondwise help")
        self.resize(left.width() + _PICTURE_WIDTH + 90, 640)
        action(self, "Search", self.search.setFocus, "Ctrl+F", local=True)
        self.search.textChanged.connect(self._search)
        self.list.currentRowChanged.connect(self._chosen)
        self.text.anchorClicked.connect(self._follow)

    def open_topic(self, name: str) -> None:
        """Show the topic with this address, or about this analysis."""
        if topic := manual.find_topic(name):
            with QSignalBlocker(self.search):
                self.search.clear()
            self._fill(
                [other for other in manual.topics() if other.opens_page or other.page == topic.page]
            )
            self.list.setCurrentRow(self._listed.index(topic))
        self.show()
        self.raise_()

    def changeEvent(self, event: QEvent) -> None:
        """Links and code take their colour and size as the text is set, so set it again."""
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self._chosen(self.list.currentRow())

    def _follow(self, link: QUrl) -> None:
        address = link.toString()
        self.open_topic(self.topic.page + address if address.startswith("#") else address)

    def _fill(self, topics: list[manual.Topic]) -> None:
        self._listed = topics
        with QSignalBlocker(self.list):
            self.list.clear()
        for topic in topics:
            indent = "" if topic.opens_page else "   "
            item = QListWidgetItem(indent + topic.title, self.list)
            font = item.font()
            font.setBold(topic.opens_page)
            item.setFont(font)

    def _search(self, query: str) -> None:
        self._fill(manual.search(query))
        self.list.setCurrentRow(0)
        if not self._listed:
            self.text.setPlainText("No topic has all of those words. Try fewer, or others.")

    def _chosen(self, place: int) -> None:
        if place >= 0:
            before, self.topic = self.topic, self._listed[place]
            if before.page != self.topic.page and not self.search.text():
                self.open_topic(self.topic.address)  # which unfolds its page's sections
            self.text.show_markdown(self.topic.text)
            if sought := self.search.text().split():
                self.text.find(sought[0])
