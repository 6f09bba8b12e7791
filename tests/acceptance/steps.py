"""Steps that several journeys share."""

from core.vocabulary import questions

SIZE, SURVIVAL = questions.SIZE.text, questions.SURVIVAL.text


def import_file(user, path):
    """From the start page to the page of what was understood."""
    user.answer_file(path)
    user.click("Import a file…")
    user.click("Import")


def save_pdf(user, path):
    user.answer_file(path)
    user.click("Save as PDF…")
    return path


def choose_method(user, analysis):
    """Turn the result in view to another method, and return its new panel."""
    methods = user.page.method
    user.pick(methods.choice, methods.methods[analysis].analysis.title)
    return user.page


def squeezed(text):
    """A PDF's lines break anywhere."""
    return "".join(text.split())
