import openpyxl

from core.vocabulary.results import Column, Result, table
from gui.results.result_view import ResultView


def test_a_table_exports_without_the_control_characters_pasted_into_it(user, tmp_path):
    plans = table("plans", "Plans", [Column("name", "Plan")], [["Cu\x00\x1b\ufffelling"]])
    view = ResultView(user.window.workspace)
    user.qtbot.addWidget(view)
    view.resize(600, 400)
    view.show()
    view.show_result(Result("One plan.", tables=(plans,)))
    user.qtbot.waitUntil(lambda: "plans" in view.tables and view.tables["plans"].isVisible())
    for name in ("table.csv", "table.xlsx"):
        user.answer_file(tmp_path / name)
        user.click_on(view.tables["plans"].export_button)
    assert (tmp_path / "table.csv").read_text(encoding="utf-8-sig").split() == ["Plan", "Culling"]
    assert list(openpyxl.load_workbook(tmp_path / "table.xlsx").active.values)[1] == ("Culling",)
