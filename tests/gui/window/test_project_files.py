import shutil

import pypdf
import pytest

from tests.gui.pages.data_sets import added
from tests.gui.small_log import click, column
from tests.support.helpers import TREEFROG


def test_a_pulled_stick_and_a_damaged_file_each_get_a_message(user, editor, tmp_path):
    (stick := tmp_path / "stick").mkdir()
    user.answer_file(stick / "frogs.pond")
    user.menu("Save as…")
    shutil.rmtree(stick)
    click(user, editor, 0, "tag")
    user.type("kept\n")
    assert "Nothing is lost" in user.window.message.text
    user.restart()
    assert column(user, "tag")[0] == "kept"

    stick.mkdir()
    (stick / "frogs.pond").write_text("ruined" * 100)
    user.menu("Open…")
    assert "damaged" in user.window.message.text
    user.click("Open the backup")
    assert column(user, "tag")[0] == "c"


@pytest.mark.parametrize("keys", ["Ctrl+Q", "Ctrl+N"])
def test_a_report_is_finished_before_its_project_closes(user, tmp_path, keys):
    added(user, TREEFROG, ["cohorts"])
    user.given("abundance.cohort")
    user.go("Report")
    workspace = user.window.workspace
    user.answer_file(tmp_path / "r.pdf")
    user.click("Save as PDF…", wait=False)
    user.press(keys, wait=False)
    assert workspace.closed
    assert "Findings" in pypdf.PdfReader(tmp_path / "r.pdf").pages[0].extract_text()
