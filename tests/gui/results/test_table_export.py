import openpyxl
import pytest
from PySide6.QtGui import QGuiApplication


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_a_table_exports_without_the_control_characters_pasted_into_it(user, tmp_path, ending):
    user.click("Invasive bullfrogs")
    panel = user.go("Matrix & loops", "Scenarios")
    name, *_ = next(iter(panel.form.editors["changes"].rows.values())).values()
    QGuiApplication.clipboard().setText("Cu\x00\x1b\ufffelling")
    user.type_into(name.line, "", wait=False)
    user.press("Ctrl+V")
    table = panel.view.tables["scenarios"]
    user.answer_file(path := tmp_path / f"table.{ending}")
    user.click_on(next(each for each in user.buttons("Export…") if table.isAncestorOf(each)))
    if ending == "csv":
        assert "\nCulling," in path.read_text(encoding="utf-8-sig")
    else:
        assert "Culling" in [row[0] for row in openpyxl.load_workbook(path).active.values]
