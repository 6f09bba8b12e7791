from PySide6.QtCore import QPoint
from PySide6.QtGui import QCursor

from core.project.project import Project
from gui.window.page_row import PageRow


def test_good_news_fades_only_when_the_mouse_is_at_rest(user):
    user.window.tell("good", "Saved.")
    QCursor.setPos(QCursor.pos() + QPoint(30, 30))
    for left in ("Saved.", ""):
        user.window.notices._fading.timeout.emit()
        assert user.window.message.text == left


def test_a_notice_moves_nothing_and_a_long_one_takes_only_the_lines_it_needs(user):
    window = user.window
    user.wait()
    before = window.tabs.geometry()
    window.tell("good", "Saved.")
    user.wait()
    assert (window.message.isVisible(), window.tabs.geometry()) == (True, before)
    window.tell("warning", "This goes on and on. " * 12)
    window.tell("good", "Saved again.")
    user.wait()
    assert 0 < before.height() - window.tabs.height() < 3 * window.fontMetrics().height()
    assert (window.status.line.text(), window.status.line.width() > 50) == ("Saved again.", True)


def test_what_opening_a_project_had_to_say_outlasts_the_building_of_its_pages(user, monkeypatch):
    def build_and_write(self, event):
        self._workspace.remember("page/Tabs", "Start")

    monkeypatch.setattr(PageRow, "showEvent", build_and_write)
    project = Project.new()
    project.notices.append("1 saved result could not be read.")
    user.window._switch_to(project)
    assert "could not be read" in user.window.message.text


def test_news_of_work_under_way_stays_for_a_while_after_it_is_done(user, monkeypatch):
    with monkeypatch.context() as working:
        working.setattr(type(user.window.workspace), "is_computing", True)
        user.window.tell("good", "Summarised.")
        user.window.notices._fading.timeout.emit()
    for left in ("Summarised.", ""):
        user.window.notices._fading.timeout.emit()
        assert user.window.message.text == left
