"""The real window outside pytest, to have its picture taken."""

import os
import tempfile
import time

import pytest
from PySide6.QtGui import QCursor


def sitter():
    """A user at a new window, with preferences and projects of their own."""
    os.environ["PONDWISE_HOME"] = tempfile.mkdtemp()
    from gui.desktop.application import application, share_python
    from tests.support.user import User

    share_python(application())
    user = User(None, pytest.MonkeyPatch())
    user.menu("Light")
    return user


def picture(user, widget=None):
    """Of the window or another widget, once it has come to rest."""
    QCursor.setPos(user.window.screen().geometry().bottomRight())
    for _ in range(2):
        user.wait()
        time.sleep(0.03)
    user.wait()
    return (widget or user.window).grab().toImage()
