"""Working the window with the mouse and keyboard."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from gui import dialogs
from gui.app import first_window
from gui.tabs.pages import Pages

KEYS = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}


class User:
    def __init__(self, qtbot, monkeypatch):
        self.qtbot, self.monkeypatch = qtbot, monkeypatch
        self.start()

    def start(self, path=None):
        self.window = first_window(path)
        self.window.resize(1366, 728)
        self.window.show()
        self.activate()

    def activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def quit(self):
        self.window.close()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def restart(self):
        self.quit()
        self.start()

    @property
    def project(self):
        return self.window.workspace.project

    @property
    def page(self):
        """The page in view."""
        tab = self.window.tabs.page(self.window.tabs.title)
        return tab.page(tab.title) if isinstance(tab, Pages) else tab

    def run(self, panel):
        """Press Run, if the analysis waits for that."""
        if panel.analysis.slow:
            self.click("Run")

    def wait(self):
        """Until all work is done, and no typed option is still to be acted on."""
        QApplication.processEvents()
        self.qtbot.waitUntil(self.window.is_idle, timeout=120_000)
        QApplication.processEvents()

    def go(self, *titles):
        place = self.window.tabs
        for title in titles:
            bar = place.tabBar()
            QTest.mouseClick(
                bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(place.titles.index(title)).center()
            )
            assert place.title == title
            place = place.page(title)
        self.wait()
        return place

    def click(self, text, wait=True):
        """Press the one visible button with this text."""
        found = [
            each
            for each in self.window.findChildren(QPushButton)
            if each.isVisible()
            and each.text().replace("&&", "\0").replace("&", "").replace("\0", "&") == text
        ]
        assert len(found) == 1, f"{len(found)} buttons read {text!r}"
        assert found[0].isEnabled()
        QTest.mouseClick(found[0], Qt.MouseButton.LeftButton)
        if wait:
            self.wait()

    def click_point(self, view, id):
        QTest.mouseClick(
            view.plot.viewport(), Qt.MouseButton.LeftButton, pos=view.plot.position_of(id).toPoint()
        )
        self.wait()

    def menu(self, text):
        self.window.menus.actions[text].trigger()
        self.wait()

    def pick(self, choice, text):
        """Choose the entry of a drop-down list that begins with this text."""
        at = choice.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert at >= 0, f"{text!r} is not offered"
        choice.setCurrentIndex(at)
        choice.activated.emit(at)
        self.wait()

    def type(self, text):
        """Type wherever the focus is. Tabs and newlines are those keys."""
        for letter in text:
            target = QApplication.activePopupWidget() or QApplication.focusWidget()
            QTest.keyClick(target, KEYS.get(letter, letter))
            QApplication.processEvents()

    def press(self, keys):
        QTest.keySequence(QApplication.focusWidget(), QKeySequence(keys))
        self.wait()

    def fill(self, panel, path, text):
        line = panel.form.editors[path].line
        line.selectAll()
        QTest.keyClicks(line, text)
        self.wait()

    def answer_file(self, path):
        self.monkeypatch.setattr(dialogs, "file_to_open", lambda *_: path)
        self.monkeypatch.setattr(dialogs, "file_to_save", lambda *_: path)

    def answer_text(self, text):
        self.monkeypatch.setattr(dialogs, "ask_text", lambda *_: text)


def shown(panel, key):
    """A table's text as it is on the screen, by heading."""
    assert panel.view.tables[key].isVisible()
    model = panel.view.tables[key].model
    return {
        model.headerData(c, Qt.Orientation.Horizontal): [
            model.data(model.index(r, c)) for r in range(model.rowCount())
        ]
        for c in range(model.columnCount())
    }
