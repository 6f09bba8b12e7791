import pytest

from tests.support.user import User


@pytest.fixture(autouse=True)
def painted_once(request, monkeypatch):
    """These tests press hundreds of keys. The window is painted only as they leave it."""
    show = User.activate

    def without_painting(user):
        user.window.setUpdatesEnabled(False)
        show(user)

    monkeypatch.setattr(User, "activate", without_painting)
    user = request.getfixturevalue("user")
    yield
    user.window.setUpdatesEnabled(True)
    user.window.grab()
