from core.project.entry import matrix_edits
from tests.gui.forms.small_matrix import matrix_result


def test_a_number_stays_with_its_stage_when_the_stages_change(user):
    panel = matrix_result(user, "matrix.viability", years=2, paths=10)
    editor, workspace = panel.form.editors["initial"], user.window.workspace
    user.unfold(panel, editor)
    user.type_into(editor.editors["b"].line, "-7")
    assert editor.editors["b"].parent().fault.startswith("It should be greater than or equal to 0")
    user.type_into(editor.editors["b"].line, "7")
    assert panel.kept_request.options["initial"] == {"a": 0, "b": 7}

    workspace.edit("add", matrix_edits.adding_stage(workspace.contents, 1, 2, "c"))
    workspace.edit("remove", matrix_edits.removing_stage(workspace.contents, 1, 0))
    user.press("Ctrl+R")
    assert {name: each.line.text() for name, each in editor.editors.items()} == {"b": "7", "c": ""}
    assert editor.change.text() == "No longer there: a (0). New: c."
    assert 'says nothing of "c"' in panel.view.banner.text
    user.click("Use as shown")
    assert panel.kept_request.options["initial"] == {"b": 7, "c": 0}
    user.press("Ctrl+R")
    assert (panel.view.banner.text, bool(panel.saved_run)) == ("", True)


def test_ticks_begin_all_on_and_numbers_in_order_are_shown_by_name(user):
    panel = matrix_result(user, "matrix.viability", initial=[30, 4])
    initial, counted = panel.form.editors["initial"], panel.form.editors["counted"]
    assert [each.line.text() for each in initial.editors.values()] == ["30", "4"]
    user.unfold(panel, counted)
    user.click_on(counted.editors["a"].box)
    assert panel.kept_request.options == {"initial": [30, 4], "counted": {"a": 0, "b": 1}}
    user.click_on(counted.editors["a"].box)
    assert panel.kept_request.options == {"initial": [30, 4]}
