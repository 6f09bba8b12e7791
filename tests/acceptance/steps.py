"""Steps that several journeys share."""

import pypdf


def pdf_text(path):
    return " ".join(" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages)


def import_file(user, path):
    user.answer_file(path)
    user.click("Import a file…")
    user.click("Import")
