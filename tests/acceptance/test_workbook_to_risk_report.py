"""From the start page and a spreadsheet to a report of extinction risk."""

import openpyxl

from tests.acceptance.steps import import_file
from tests.support.helpers import TREEFROG
from tests.support.reports import pdf_text
from tests.support.user import shown


def test_an_untidy_workbook_becomes_a_pdf_of_extinction_risk(user, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Treefrogs, summer 2004"])
    book.active.append([])
    head, *rows = (line.split(",") for line in TREEFROG.read_text().splitlines())
    book.active.append([f" {name.upper()} " for name in head])
    for row in rows:
        book.active.append([int(cell) if cell.isdecimal() else cell or None for cell in row])
    book.active.append(["Total", None, "=SUM(C4:C21)"])
    book.save(tmp_path / "frogs.xlsx")

    user.click("Will the population die out?")
    import_file(user, tmp_path / "frogs.xlsx")
    user.click("Fit")
    assert "loss 5.708" in user.page.view.summary.text()
    user.click("Go on to extinction risk")
    user.click("Run")
    risks, answer = shown(user.page, "risk")["Risk"], user.page.view.summary.text()
    user.go("Report")
    user.answer_file(tmp_path / "risk.pdf")
    user.click("Save as PDF…")
    text = pdf_text(tmp_path / "risk.pdf")
    assert "".join(answer.split()) in "".join(text.split()), answer
    assert all(risk in text for risk in risks)
    assert "cannot determine" in text
