"""Bringing capture histories to the survival page."""


def imported(user, path, text=None):
    """In three clicks from the start page. With no text, the file is there already."""
    if text:
        path.write_text(text)
    user.answer_file(path)
    user.click("Import a file…")
    user.click("Import")
    user.click("How well do they survive?")
    return user.page
