"""Writing reports with the command, and reading them back."""

import unicodedata

import docx
import lxml.html
import openpyxl
import pypdf

from core.examples.projects import EXAMPLES
from core.project.disk.store import write_file
from core.project.memory.kept import Request
from main import main
from tests.support.full_project import finished


def small_project():
    contents = EXAMPLES["treefrog"].contents()
    request = Request("abundance.cohort", {"captures": 1})
    contents.runs["size"] = finished(contents, request)
    return contents


def pdf_text(path):
    return " ".join(" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages)


def prose_of(path):
    """A report's paragraphs. In a workbook, each must be text and not a formula."""
    if path.suffix == ".pdf":
        text = pdf_text(path)
    elif path.suffix == ".docx":
        text = " ".join(paragraph.text for paragraph in docx.Document(path).paragraphs)
    elif path.suffix == ".html":
        text = lxml.html.parse(path).getroot().body.text_content()
    else:
        sheet = openpyxl.load_workbook(path)["Report"]
        assert {cell.data_type for row in sheet for cell in row} == {"s"}
        text = " ".join(row[0] for row in sheet.values)
    return " ".join(unicodedata.normalize("NFKC", text).split())


def words_of(path):
    """All the text of a report, with its tables."""
    if path.suffix == ".pdf":
        return pdf_text(path)
    if path.suffix == ".docx":
        return " ".join(docx.Document(path).element.body.xpath("//w:t/text()"))
    if path.suffix == ".html":
        return lxml.html.parse(path).getroot().body.text_content()
    book = openpyxl.load_workbook(path)
    return " ".join(str(cell) for page in book for row in page.values for cell in row)


def reported_prose(contents, tmp_path, ending, *flags):
    """The paragraphs that `pondwise report` writes."""
    write_file(project := tmp_path / "frogs.pond", contents)
    out = tmp_path / f"out.{ending}"
    assert main(["report", str(project), "--out", str(out), *flags]) == 0
    return prose_of(out)


def reported_words(contents, path):
    """All the text that `pondwise report` writes."""
    write_file(pond := path.with_suffix(".pond"), contents)
    assert main(["report", str(pond), "--out", str(path)]) == 0
    return " ".join(words_of(path).split())
