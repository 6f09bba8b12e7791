"""Bringing capture histories to the survival page."""


def imported(user, path, text):
    path.write_text(text)
    user.click("How well do they survive?")
    user.answer_file(path)
    user.click("Import a file…")
    user.click("Import")
    return user.go("Model fitting", "Survival")
