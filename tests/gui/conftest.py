import pytest

from gui.desktop import appearance
from tests.gui import small_log
from tests.gui.three_data_sets import add_data_sets
from tests.support.user import user as user


@pytest.fixture(scope="session")
def qapp(qapp):
    """It looks as the program's does, whether or not a test opens the window."""
    appearance.dress()
    return qapp


@pytest.fixture
def usual_look(qapp):
    """The theme and the size of text outlive a window, so they are put back afterwards."""
    yield
    appearance.set_theme("system")
    appearance.step_text_size(None)


@pytest.fixture
def editor(user, tmp_path):
    """The sheet of the small log, once that is imported."""
    small_log.preview(user, tmp_path, small_log.LOG)
    user.click("Import")
    tab = user.go("Data")
    user.click_tab(tab.pages, 0)
    return tab.editor


@pytest.fixture
def three_data_sets(user):
    add_data_sets(user)
