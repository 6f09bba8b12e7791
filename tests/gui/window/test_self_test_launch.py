from gui.desktop import preferences
from gui.window.tabs import TABS


def test_the_self_test_passes_from_the_help_menu_and_leaves_its_pictures(user, home, monkeypatch):
    monkeypatch.setenv("PYTHONMALLOC", "default")  # as for a user
    user.menu("Run the self-test")
    user.qtbot.waitUntil(lambda: user.window.message.level in ("good", "error"), timeout=300_000)
    said = (home / "self-test" / "self-test.txt").read_text(encoding="utf-8")
    assert user.window.message.level == "good", said
    assert len(list(home.glob("self-test/*.png"))) == len(TABS)
    assert len(list(home.glob("self-test/report.*"))) == 4
    assert preferences.recent_projects() == [user.project.path]
