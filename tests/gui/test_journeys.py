"""What a newcomer does in the first hour, each from the start page."""

import numpy as np
import openpyxl
import pypdf

from tests.support.helpers import TREEFROG
from tests.support.simulated import survey_sheet
from tests.support.user import shown


def pdf_text(path):
    return " ".join(" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages)


def import_file(user, path):
    user.answer_file(path)
    user.click("Import a file…")
    user.click("Import")


def test_two_nights_of_captures_give_a_population_size(user):
    user.click("Type tonight's captures")
    user.type("2 May 2025" + "\n" * 6 + "".join(f"A{n}\n40\n" for n in range(10)))
    user.click("Enter a night")
    user.click("Enter a night")
    tags = ["A1", "A2", "A3", "B1", "B2", "B3", "B4"]
    user.type("3 May 2025" + "\n" * 6 + "".join(f"{tag}\n40\n" for tag in tags))
    user.go("Start")
    user.click("How many animals are there?")
    # Marked × caught / recaptured is 10 × 7 / 3.
    assert "23 animals" in user.page.view.summary.text()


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


def test_a_mark_file_leads_to_the_best_stage_to_control(user, tmp_path):
    # Exactly the counts expected of 1,000 animals with survival 0.8 and capture 0.5.
    (tmp_path / "frogs.inp").write_text(
        "111 160;\n110 240;\n101 160;\n100 440;\n011 400;\n010 600;\n"
    )
    user.click("How well do they survive?")
    import_file(user, tmp_path / "frogs.inp")
    user.click("Fit")
    survival = user.page
    assert shown(survival, "models")["Model"][0] == "φ(.) p(.)"
    user.click("Use in matrix…")
    user.click("Create")
    user.pick(survival.dialog.rate, "s_adult")
    user.click("The intervals are years")
    user.click("Link")
    user.click("Go to the matrix")
    rates = user.page.view.result.table("rates").records()
    assert abs(next(each["value"] for each in rates if each["name"] == "s_adult") - 0.8) < 0.001
    assert "λ is most sensitive to s_adult" in user.page.view.summary.text()


def test_call_surveys_show_which_species_is_declining(user, tmp_path):
    rng, lines = np.random.default_rng(1), ["Species,Site,Year,Visit,Index"]
    for name, gamma, epsilon in (("toad", 0.02, 0.25), ("peeper", 0.3, 0.02)):
        found = survey_sheet(rng, psi=0.6, gamma=gamma, epsilon=epsilon).columns
        columns = (found[key] for key in ("site", "year", "visit", "index"))
        lines += [",".join((name, *row)) for row in zip(*columns, strict=True)]
    (tmp_path / "calls.csv").write_text("\n".join(lines))
    user.click("Which species are declining?")
    import_file(user, tmp_path / "calls.csv")
    user.click("Run")
    table = shown(user.page, "trends")
    assert dict(zip(table["Species"], table["Trend"], strict=True))["toad"] == "Falling"
    assert float(table["Yearly change"][table["Species"].index("peeper")]) > 0
    assert "Falling: toad." in user.page.view.summary.text()


def test_one_corrected_capture_reaches_the_report(user, tmp_path):
    user.click("Tagged frogs (simulated)")
    before = user.go("Estimation", "Weekly size").view.result
    user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    user.click("Go on to extinction risk")
    user.click("Run")
    editor = user.go("Data").editor
    tags = list(editor.cells.sheet.columns["tag"])
    recapture = next(at for at, tag in enumerate(tags) if tag in tags[:at])
    user.click_cell(editor.view, recapture, editor.cells.names.index("tag"))
    user.type("9999\n")

    report = user.go("Report")
    assert "3 results are out of date" in report.banner.text
    user.answer_file(tmp_path / "report.pdf")
    user.click("Save as PDF…")
    assert pdf_text(tmp_path / "report.pdf").count("OUT OF DATE") == 3
    user.click("Bring up to date")
    user.click("Save as PDF…")
    text = pdf_text(tmp_path / "report.pdf")
    after = user.project.contents.runs["abundance.cohort"].result
    assert after.table("estimates") != before.table("estimates")
    assert "out of date" not in text.lower()
    assert "395 animals" in user.go("Estimation", "Lengths & moves").view.summary.text()
