"""Writing a report in each format, and as preview pages. None of this needs the window's thread."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter

from core import VERSION
from core.basics.errors import InputError
from core.basics.safe_files import replacing
from core.basics.work import Progress, Work, scaled
from core.report.blocks import Document
from core.vocabulary.figures import Figure
from gui.drawing.pictures import Picture
from gui.printing.pages import Pages

FORMATS = {"pdf": "PDF", "docx": "Word document", "html": "Web page", "xlsx": "Excel workbook"}
Pictures = Mapping[Figure, Picture]


def format_of(path: Path) -> str:
    """The format that a file's ending names."""
    if (ending := path.suffix.lower().removeprefix(".")) not in FORMATS:
        raise InputError(f"{path.name}: a report's name must end in .pdf, .docx, .html or .xlsx.")
    return ending


def _checked(pictures: Pictures) -> Work[Pictures]:
    """A figure that could not be drawn says so in its place."""
    checked = {}
    for figure, picture in pictures.items():
        checked[figure] = picture.or_excuse()
        yield Progress(0, "Checking the figures")
    return checked


def write(report: Document, pictures: Pictures, path: Path) -> Work[None]:
    """An earlier file stays whole unless this runs to its end."""
    ending = format_of(path)
    pictures = yield from _checked(pictures)
    with replacing(path) as draft:
        if ending == "pdf":
            draft.write_bytes((yield from _pdf(report, pictures)))
        elif ending == "docx":
            from core.report.as_word import write_word

            yield from write_word(report, lambda figure: pictures[figure].png(300), draft)
        elif ending == "html":
            from core.report.as_html import write_html

            svgs = {figure: picture.portable_svg for figure, picture in pictures.items()}
            yield from write_html(report, svgs, draft)
        else:
            from core.report.as_workbook import write_workbook

            yield from write_workbook(report, draft)


def _pdf(report: Document, pictures: Pictures) -> Work[bytes]:
    """Made in memory: Qt does not report a disk that fills while it writes."""
    pages = Pages(report, pictures)
    yield from scaled(pages.set(), 0, 0.3, "Setting the pages")
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(96)
    writer.setPageSize(QPageSize(getattr(QPageSize.PageSizeId, report.paper)))
    writer.setPageMargins(QMarginsF())
    writer.setTitle(report.title)
    writer.setCreator(f"Pondwise {VERSION}")
    with QPainter(writer) as painter:
        for page in range(len(pages.pages)):
            if page:
                writer.newPage()
            for _ in pages.paint(page, painter):
                yield Progress(0.3 + 0.7 * page / len(pages.pages), f"Page {page + 1}")
    return bytes(buffer.data().data())


def preview(
    report: Document, pictures: Pictures, scale: float, most: int = 100
) -> Work[list[bytes]]:
    """The first pages as PNG pictures, which are small enough to keep, each as it is made."""
    pictures = yield from _checked(pictures)
    pages = Pages(report, pictures)
    yield from scaled(pages.set(), 0, 0.2, "Setting the pages")
    count = min(most, len(pages.pages))
    pngs: list[bytes] = []
    for page in range(count):
        image = QImage(
            round(pages.width * scale), round(pages.height * scale), QImage.Format.Format_RGB32
        )
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(scale, scale)
            for _ in pages.paint(page, painter, scale):
                yield Progress(0.2 + 0.8 * page / count, f"Page {page + 1}", pngs.copy)
        buffer = QBuffer()
        image.save(buffer, "PNG", 85)  # type: ignore[call-overload]
        pngs.append(bytes(buffer.data().data()))
    return pngs
