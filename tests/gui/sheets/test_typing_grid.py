from tests.gui.small_log import click, column


def test_tab_and_enter_move_as_in_a_spreadsheet(user, editor):
    click(user, editor, 3, "date")
    user.type("16 May 2025\tN\t007\t31,5\n2025-05-16\t\td\n")
    assert list(editor.cells.sheet.rows())[3:] == [
        ("2025-05-16", "N", "007", "31.5"),
        ("2025-05-16", "", "d", ""),
    ]


def test_a_cell_being_typed_is_kept_on_closing(user, editor):
    click(user, editor, 0, "tag")
    user.type("half")
    user.restart()
    assert column(user, "tag")[0] == "half"
