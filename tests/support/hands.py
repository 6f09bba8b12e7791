"""A mouse and a keyboard. Events enter at the window, as the system's do.

Qt then decides who gets them, so focus, shortcuts, open editors and popups behave as for a user.
"""

from contextlib import contextmanager

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QRadioButton, QScrollArea

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
_KEYS = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return, "\b": Qt.Key.Key_Backspace}
_tallies = []


class OutOfReachError(AssertionError):
    """What a hand aims at is not in plain view."""


@contextmanager
def at_most(clicks):
    """Count each press of a mouse button: in menus, lists and dialogs too."""
    _tallies.append(pressed := [])
    try:
        yield
    finally:
        _tallies.pop()
    assert 0 < len(pressed) <= clicks, pressed


def _count(widget, times=1):
    for pressed in _tallies:
        pressed += [type(widget).__name__] * times


def _need(is_so, otherwise):
    if not is_so:
        raise OutOfReachError(otherwise)


def settle():
    """Deliver what is pending, as the event loop does between two moves of a hand."""
    QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QApplication.processEvents()


def handle_of(window):
    """A window's QWindow. PySide ties what `windowHandle` gives to the widget's own wrapper."""
    handles = (handle for handle in QApplication.topLevelWindows() if handle.isVisible())
    return next(handle for handle in handles if handle.winId() == window.winId())


def activate(window):
    """Give a window the keyboard, as a window manager would."""
    if QApplication.activeWindow() is not window:
        window.activateWindow()
        assert QTest.qWaitForWindowActive(window)


def middle(widget):
    """Where one aims at a widget. A tick box answers only on its box and its text."""
    point = widget.rect().center()
    if isinstance(widget, QCheckBox | QRadioButton):
        point.setX(min(point.x(), 7))
    return point


def scroll_to(widget, point):
    """Scroll whatever holds a widget until a point of it shows."""
    area = widget.parentWidget()
    while area is not None:
        if isinstance(area, QScrollArea) and area.widget().isAncestorOf(widget):
            within = widget.mapTo(area.widget(), point)
            sideways = area.horizontalScrollBar()
            before = sideways.value()
            area.ensureVisible(within.x(), within.y(), 10, 30)
            if not sideways.isVisible():
                sideways.setValue(before)
        area = area.parentWidget()


def aim(widget, point=None):
    """The window and the place in it of a point of a widget, which must be in plain view.

    A point that can move as pending events are delivered is given as a function.
    """
    settle()
    _need(widget.isVisible(), f"{widget} is hidden")
    window, modal = widget.window(), QApplication.activeModalWidget()
    if window.windowType() != Qt.WindowType.Popup:
        assert modal in (None, window), f"{modal} is in the way"
        if QApplication.activePopupWidget() is None:
            activate(window)
    if point is None:
        point = middle(widget)
    elif callable(point):
        point = point()
    scroll_to(widget, point)
    place = widget.mapTo(window, point)
    _need(window.rect().contains(place), f"{widget} is outside its window")
    hit = window.childAt(place) or window
    _need(hit is widget or widget.isAncestorOf(hit), f"{widget} is behind {hit}")
    return handle_of(window), place


def click(widget, point=None, button=LEFT, held=PLAIN):
    """Press and release. Whatever moves under the pointer in between gets the release."""
    handle, place = aim(widget, point)
    _count(widget)
    if widget.window().windowType() == Qt.WindowType.Popup:
        QTest.mouseMove(handle, place)
    QTest.mousePress(handle, button, held, place)
    QApplication.processEvents()
    QTest.mouseRelease(handle, button, held, place)
    settle()


def double_click(widget, point=None):
    handle, place = aim(widget, point)
    _count(widget, 2)
    QTest.mouseDClick(handle, LEFT, PLAIN, place)
    settle()


def drag(widget, start, end):
    """Drag between two points of a widget."""
    handle, place = aim(widget, start)
    _count(widget)
    QTest.mousePress(handle, LEFT, PLAIN, place)
    QTest.mouseMove(handle, place + (end - start) / 2)
    QTest.mouseMove(handle, place + end - start)
    QTest.mouseRelease(handle, LEFT, PLAIN, place + end - start)
    settle()


def type_letter(window, letter):
    if letter in _KEYS:
        QTest.keyClick(handle_of(window), _KEYS[letter])
    else:
        key = QKeySequence(letter.upper())[0].key() if letter != " " else Qt.Key.Key_Space
        QTest.sendKeyEvent(QTest.KeyAction.Click, handle_of(window), key, letter, PLAIN)
    settle()


def press(window, keys):
    """Press keys such as "Ctrl+R", "Shift+Tab" or "Esc"."""
    chord = QKeySequence(keys)[0]
    key, held = chord.key(), chord.keyboardModifiers()
    assert key != Qt.Key.Key_unknown, f"{keys!r} names no key"
    if key == Qt.Key.Key_Tab and held & Qt.KeyboardModifier.ShiftModifier:
        key = Qt.Key.Key_Backtab
    QTest.keyClick(handle_of(window), key, held)
    settle()
