"""A log of three captures, and short ways to import it and look at it."""

LOG = "date,pond,tag,length_mm\n2025-05-02,N,c,40\n2025-05-02,S,a,9\n2025-05-09,N,b,100\n"


def column(user, name, id=1):
    return user.project.contents.datasets[id].sheet.columns[name].tolist()


def preview(user, tmp_path, text, name="log.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    user.answer_file(tmp_path / name)
    user.menu("Import a file…")
    return user.window.data_tab().dialog


def click(user, editor, row, name):
    user.click_cell(editor.view, row, editor.cells.names.index(name))
