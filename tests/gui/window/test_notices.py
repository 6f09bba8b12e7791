from PySide6.QtCore import QPoint
from PySide6.QtGui import QCursor


def test_good_news_fades_only_when_the_mouse_is_at_rest(user):
    user.window.tell("good", "Saved.")
    QCursor.setPos(QCursor.pos() + QPoint(30, 30))
    for left in ("Saved.", ""):
        user.window.notices._fading.timeout.emit()
        assert user.window.message.text == left
