"""The Study page, which keeps an account of one data set up to date while it is in view."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QHideEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QPushButton, QToolButton, QWidget

from core.basics.errors import InputError
from core.project.entry.understood.accounts import Account, account_of, sheets_of
from gui.pages.data.study.calendar import SearchCalendar
from gui.pages.data.study.contents import contents_of
from gui.pages.data.study.desk import Desk, View
from gui.pages.data.study.fields import SayingLine
from gui.pages.data.study.onward import NextSteps
from gui.pages.data.study.parts import Fold
from gui.pages.data.study.topics import parts_named_by
from gui.state.jobs import Job
from gui.state.workspace import Workspace
from gui.widgets.basics import delay, label
from gui.widgets.layouts import column, discard, holder, letters_wide, row, scrolling
from gui.widgets.messages import Message

_JOB = "study page"
_WIDEST_LETTERS = 160
_SLOW_MS = 400


class StudyPage(QWidget):
    """After an edit, the account is worked out again and the page's parts are made anew."""

    cell_wanted = Signal(int, int, str)
    """With a data set's id, one of its rows and a column's name."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._id, self._view = workspace, 0, View()
        self.account: Account | None = None
        self._working = label("", wrap=False)
        self.body, self.next_steps = QWidget(), NextSteps(workspace)
        self._wanted: list[str] = []
        self._place = column(self.body, None)
        page = holder(self._place)
        page.setMaximumWidth(letters_wide(self, _WIDEST_LETTERS))
        across = row(page, None, margin=10)
        across.setStretch(0, 1000)
        self._area = scrolling(across)
        self._working.setContentsMargins(10, 2, 10, 2)
        self._working.hide()
        self.setLayout(whole := column(self._area, self._working, self.next_steps))
        whole.setStretch(0, 1)
        self._soon = delay(self, 0, self._catch_up)
        self._when_calm = delay(self, 20, self._show)
        self._slow = delay(self, _SLOW_MS, self._say_working)
        self._laid_out = delay(self, 30, self._scroll_to_wanted)
        workspace.edited.connect(self._edited)

    def show_dataset(self, id: int) -> None:
        """Turn to a data set. Nothing is worked out until the page is seen."""
        if id != self._id:
            self.finish_typing()
            self._id, self.account = id, None
            self._replace_body(QWidget())
            self._view, self._wanted = View(), []
            self._area.verticalScrollBar().setValue(0)
        self._soon.start()

    def turn_to(self, message: str) -> None:
        """Unfold the part that a note or a refusal speaks of, and bring it into view."""
        if message:
            self._wanted = parts_named_by(message)
            self._view.unfolded |= dict.fromkeys(self._wanted, True)
            self._area.verticalScrollBar().setValue(0)
            self._soon.start()

    def _scroll_to_wanted(self) -> None:
        """An open question stays in view, since it comes before all else."""
        folds = [fold for fold in self.body.findChildren(Fold) if fold.title in self._wanted]
        self._wanted = []
        if folds and self.account and not self.account.questions:
            self._area.verticalScrollBar().setValue(folds[0].y())

    def finish_typing(self) -> None:
        """Store a number that is typed but not yet entered."""
        for line in self.body.findChildren(SayingLine):
            line.finish_typing()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._soon.start()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self._workspace.runner.cancel(_JOB)
            self._done_working()

    def _edited(self, _changes: object) -> None:
        if self._id not in self._workspace.contents.datasets:
            self.show_dataset(0)
        self._soon.start()

    @property
    def is_current(self) -> bool:
        """Whether the account is of the data as they are now."""
        if self.account is None or self._id not in self._workspace.contents.datasets:
            return False
        sheets = sheets_of(self._workspace.contents, self._id)
        return (self.account.sheet, self.account.companion) == sheets

    def _catch_up(self) -> None:
        workspace = self._workspace
        workspace.runner.cancel(_JOB)
        if workspace.closed or not self.isVisible() or self._id not in workspace.contents.datasets:
            return
        if self.is_current:
            self._show()  # another data set may have come or gone
            return
        work = partial(account_of, *sheets_of(workspace.contents, self._id))
        workspace.runner.submit(_JOB, Job(work=work, done=self._done, failed=self._failed))
        self._slow.start()

    def _say_working(self) -> None:
        if self._workspace.runner.is_busy(_JOB):
            self._working.setText("Working…")
            self._working.show()

    def _done_working(self) -> None:
        self._slow.stop()
        self._working.hide()

    def _failed(self, error: InputError) -> None:
        self._done_working()
        self.account, message = None, Message()
        self._replace_body(holder(column(message)))
        message.say("error", str(error))

    def _done(self, account: Account) -> None:
        self._done_working()
        self.account = account
        self._show()

    def _show(self) -> None:
        """Not in the middle of a click, nor under an open list or dialog."""
        if self.account is None or not self.is_current or self._workspace.closed:
            return
        is_clicking = QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton
        popup = QApplication.activePopupWidget()
        if is_clicking or (popup is not None and _is_within(popup, self.body)):
            self._when_calm.start()
            return
        for calendar in self.body.findChildren(SearchCalendar):
            calendar.remember()
        desk = Desk(
            workspace=self._workspace,
            id=self._id,
            account=self.account,
            view=self._view,
            go_to=self.cell_wanted.emit,
        )
        self._replace_body(contents_of(desk))
        if self._wanted:
            self._laid_out.start()

    def _replace_body(self, body: QWidget) -> None:
        """The keyboard, and whatever is half typed, pass to the same field of the new one."""
        old, self.body = self.body, body
        self.next_steps.offer(self._id, self.account)
        focus: QWidget | None = self.window().focusWidget()
        if focus is not None and not old.isAncestorOf(focus):
            focus = None
        typed = focus.text() if isinstance(focus, QLineEdit) and focus.isModified() else ""
        if isinstance(focus, QLineEdit):
            focus.setModified(False)
        if focus is not None:
            self._area.setFocus()
        self._place.insertWidget(0, body)
        discard(old)
        body.show()
        if focus is not None and (heir := _heir(focus, body)):
            heir.setFocus()
            if typed and isinstance(heir, QLineEdit):
                heir.setText(typed)
                heir.setModified(True)


def _is_within(popup: QWidget, body: QWidget) -> bool:
    """`isAncestorOf` stops at the edge of a window, and a popup is one."""
    owner = popup.parentWidget()
    return owner is not None and body.isAncestorOf(owner)


def _heir(focus: QWidget, body: QWidget) -> QWidget | None:
    """The widget of the same name; or the next button that reads the same; or the first heading."""
    shown = [widget for widget in body.findChildren(QWidget) if widget.isVisible()]
    name = focus.accessibleName()
    heirs = [widget for widget in shown if name and widget.accessibleName() == name]
    if isinstance(focus, QPushButton):
        heirs += [w for w in shown if isinstance(w, QPushButton) and w.text() == focus.text()]
    heirs += [widget for widget in shown if isinstance(widget, QToolButton)]
    return next((heir for heir in heirs if heir.isEnabled()), None)
