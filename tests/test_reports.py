import errno
import json
import os
import re
import unicodedata

import docx
import lxml.html
import openpyxl
import pypdf
import pytest
from PySide6.QtGui import QImage, QRawFont

from core.analyses.catalogue import MODULES, analysis_named
from core.basics.errors import InputError
from core.basics.work import finish
from core.examples.projects import EXAMPLES
from core.project.contents import Contents, Request
from core.project.edits import Rename, SetCells
from core.project.runs import task_for
from core.project.store import write_file
from core.recipes.output import as_json
from core.recipes.reading import load_recipe
from core.recipes.writing import write_recipe
from core.report.document import FIGURE_MM, Listing, document_of
from core.report.outline import SETTING, Item, Outline, outline_of
from core.report.typeface import font_files
from gui.drawing import pictures
from gui.printing import formats
from main import main
from tests.support.full_project import everything

ODD = "<b>x</b> {{x}} =SUM(A1) & Grüße Лягушка"


@pytest.fixture(scope="module")
def contents():
    return everything()


@pytest.fixture(scope="module")
def report(contents):
    return document_of(contents, outline_of(contents), "Everything")


@pytest.fixture(scope="module")
def drawn(qapp, report):
    return {figure: pictures.draw(figure, FIGURE_MM) for figure in report.figures}


@pytest.fixture
def written(report, drawn, tmp_path):
    def write(ending):
        finish(formats.write(report, drawn, path := tmp_path / f"report.{ending}"))
        return path

    return write


def listings(report):
    return [block for block in report.blocks if isinstance(block, Listing)]


def text_of(path):
    if path.suffix == ".pdf":
        text = " ".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    elif path.suffix == ".docx":
        text = " ".join(paragraph.text for paragraph in docx.Document(path).paragraphs)
    elif path.suffix == ".html":
        text = lxml.html.parse(path).getroot().body.text_content()
    else:
        sheet = openpyxl.load_workbook(path)["Report"]
        assert {cell.data_type for row in sheet for cell in row} == {"s"}
        text = " ".join(row[0] for row in sheet.values)
    return " ".join(unicodedata.normalize("NFKC", text).split())


def small_project():
    contents = EXAMPLES["treefrog"].contents()
    request = Request("abundance.cohort", {"captures": 1})
    contents.runs["size"] = finish(task_for(contents, request).start())
    return contents


def command(contents, tmp_path, ending, *flags):
    write_file(project := tmp_path / "frogs.pond", contents)
    out = tmp_path / f"out.{ending}"
    assert main(["report", str(project), "--out", str(out), *flags]) == 0
    return text_of(out)


def test_the_project_holds_every_analysis_that_is_kept(contents):
    assert set(contents.runs) >= {name for name in MODULES if analysis_named(name).kept}


def test_the_workbook_has_every_number_unrounded(contents, written):
    book = openpyxl.load_workbook(written("xlsx"), read_only=True)
    tables = [
        table
        for item in outline_of(contents).items
        for table in contents.runs[item.result].result.tables
        if table.rows
    ]
    assert len(tables) > 50
    for table, sheet in zip(tables, book.worksheets[2 : 2 + len(tables)], strict=True):
        for row, found in zip(table.rows, list(sheet.values)[1:], strict=False):
            numbers = [(at, cell) for at, cell in enumerate(row) if type(cell) in (int, float)]
            assert [found[at] for at, _ in numbers] == pytest.approx([n for _, n in numbers], 1e-14)
        assert len(list(sheet.values)) == len(table.shown_rows) + 1
    book.close()


def test_the_web_page_has_the_tables_and_needs_no_other_file(report, written):
    page = lxml.html.parse(path := written("html"))
    found = [
        [[cell.text_content() for cell in row] for row in table.iter("tr")][1:]
        for table in page.iter("table")
    ]
    assert found == [each.table.texts() for each in listings(report)]
    assert len(page.findall(".//figure/svg")) == len(report.figures) > 40
    assert not re.search(r'(src|href)="(?!#|data:)|<script', path.read_text(encoding="utf-8"))


def test_the_word_file_has_real_tables_headings_and_captions(report, written):
    document = docx.Document(written("docx"))
    found = [[[cell.text for cell in row.cells] for row in t.rows][1:] for t in document.tables]
    assert found == [part.texts() for each in listings(report) for part in each.parts]
    assert all(table.rows[0]._tr.xpath(".//w:tblHeader") for table in document.tables)
    styles = {paragraph.text: paragraph.style.name for paragraph in document.paragraphs}
    assert styles["Findings"] == styles["References"] == "Heading 1"
    assert {style for text, style in styles.items() if text.startswith("Figure ")} == {"Caption"}
    assert len(document.inline_shapes) == len(report.figures)


def test_the_pdf_has_every_row_of_numbers_and_no_bitmaps(contents, report, written):
    text = text_of(path := written("pdf")).replace(" ", "")
    for table in (part for each in listings(report) for part in each.parts):
        for row in table.texts():
            cells = [cell for cell, numeric in zip(row, table.numeric, strict=True) if numeric]
            assert re.search(".{0,400}?".join(map(re.escape, filter(None, cells))), text), row
    for item in outline_of(contents).items:
        summary = unicodedata.normalize("NFKC", contents.runs[item.result].result.summary)
        assert summary.replace(" ", "") in text
    pages = pypdf.PdfReader(path).pages
    assert f"Page{len(pages)}of{len(pages)}" in text
    assert not any(page.images for page in pages)
    assert round(pages[0].mediabox.width) == 595


def test_the_font_has_every_sign_that_a_report_uses(qapp, report, written):
    text = lxml.html.parse(written("html")).getroot().body.text_content()
    font = QRawFont(str(font_files()["normal"]), 12)
    signs = set("".join(text.split()))
    assert {"φ", "λ", "ψ"} <= signs
    assert [sign for sign in signs if not font.supportsCharacter(ord(sign))] == []


def test_no_heading_is_a_raw_column_name(report):
    labels = {column.label for each in listings(report) for column in each.table.columns}
    assert [label for label in labels if "_" in label] == []


def test_every_result_repeats_from_its_recipe(contents, tmp_path):
    for key, run in contents.runs.items():
        write_recipe(contents, key, path := tmp_path / f"{key}.toml")
        before, after = (
            json.loads(as_json(key, each)) for each in (run.result, load_recipe(path).run())
        )
        if key == "matrix.stochastic":  # its table names the files
            for each in (before, after):
                each["tables"]["matrices"] = [
                    list(r.values())[1:] for r in each["tables"]["matrices"]
                ]
        assert (after["values"], after["tables"]) == (before["values"], before["tables"]), key


@pytest.mark.parametrize("ending", formats.FORMATS)
def test_users_text_stays_text(qapp, tmp_path, ending):
    contents = small_project()
    contents.datasets[1] = Rename(1, ODD).change(contents.datasets).after
    own = Item(heading="=1+1", text=f"{ODD}\x07")
    contents.settings[SETTING] = Outline(title=ODD, authors=ODD, items=(own,)).model_dump(
        mode="json"
    )
    text = command(contents, tmp_path, ending)
    assert text.count(ODD) >= 4
    assert "=1+1" in text


@pytest.mark.parametrize("ending", formats.FORMATS)
def test_a_stale_result_is_marked_or_run_again(qapp, tmp_path, ending, capsys):
    contents = small_project()
    contents.datasets[1] = SetCells(1, "date", [17], ["2004-10-15"]).change(contents.datasets).after
    assert "OUT OF DATE: its data have changed" in command(contents, tmp_path, ending)
    assert "--update" in capsys.readouterr().err
    fresh = command(contents, tmp_path, ending, "--update")
    assert "out of date" not in fresh.lower()
    assert "493 animals on 2004-10-15" in fresh


@pytest.mark.parametrize("ending", formats.FORMATS)
@pytest.mark.parametrize(
    ("call", "code", "words"),
    [("replace", errno.EACCES, "another program"), ("fsync", errno.ENOSPC, "disk is full")],
)
def test_a_locked_file_or_full_disk_leaves_the_earlier_file(
    qapp, tmp_path, monkeypatch, ending, call, code, words
):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    contents = small_project()
    report = document_of(contents, outline_of(contents), "Frogs")
    drawn = {figure: pictures.draw(figure, FIGURE_MM) for figure in report.figures}
    (path := tmp_path / f"r.{ending}").write_text("earlier")
    next(cancelled := formats.write(report, drawn, path))
    cancelled.close()
    monkeypatch.setattr(os, call, fail)
    with pytest.raises(InputError, match=words):
        finish(formats.write(report, drawn, path))
    assert path.read_text() == "earlier"
    assert list(tmp_path.glob("*r.*")) == [path]


def test_a_figure_saves_at_its_size_on_white(qapp, tmp_path):
    picture = pictures.draw(small_project().runs["size"].result.figures[0], 85, 60)
    for ending in pictures.FORMATS:
        picture.save(tmp_path / f"f.{ending}", dpi=600)
    image = QImage(str(tmp_path / "f.png"))
    assert image.width() == pytest.approx(85 / 25.4 * 600, abs=3)
    assert image.pixelColor(2, 2).name() == "#ffffff"
    assert 'width="85mm"' in (tmp_path / "f.svg").read_text(encoding="utf-8")
    page = pypdf.PdfReader(tmp_path / "f.pdf").pages[0]
    assert float(page.mediabox.width) == pytest.approx(85 / 25.4 * 72, abs=1)
    assert "Estimate" in page.extract_text()


def test_a_project_without_results_says_so():
    with pytest.raises(InputError, match="Run an analysis first"):
        document_of(Contents(), Outline(), "Empty")
