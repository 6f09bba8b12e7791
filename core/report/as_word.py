"""A report as a Word document, with real headings, tables and captions."""

import io
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from core.basics.work import Progress, Work
from core.report.document import FIGURE_MM, MARGIN_MM, PAPERS, Document, Listing, Plate
from core.report.typeface import FAMILY, font_files
from core.vocabulary.figures import Figure
from core.vocabulary.results import Table

_STYLES = {
    "title": "Title",
    "heading": "Heading 1",
    "subheading": "Heading 2",
    "body": "Normal",
    "finding": "List Bullet",
}
_OWN_STYLES = {
    "byline": (11, ""),
    "lead": (11.5, ""),
    "warning": (10, "FFF3D6"),
    "note": (10, "E8F1F8"),
    "reference": (9.5, ""),
    "cell": (8, ""),
}
_W = nsdecls("w")


def write_word(report: Document, png: Callable[[Figure], bytes], path: Path) -> Work[None]:
    """`png` gives each figure as a picture."""
    document: Any = docx.Document()
    _set_up(document, report)
    room = PAPERS[report.paper][0] - 2 * MARGIN_MM
    for done, block in enumerate(report.blocks):
        if isinstance(block, Plate):
            picture = document.add_picture(io.BytesIO(png(block.figure)), width=Mm(FIGURE_MM))
            picture._inline.docPr.set("descr", block.caption)
            document.paragraphs[-1].paragraph_format.keep_with_next = True
            _caption(document, "Figure", block.number, block.caption)
        elif isinstance(block, Listing):
            for place, part in enumerate(block.parts):
                caption = (
                    document.add_paragraph(f"Table {block.number}, continued.", "Caption")
                    if place
                    else _caption(document, "Table", block.number, block.caption)
                )
                caption.paragraph_format.keep_with_next = True
                yield from _table(document, part, room, done / len(report.blocks))
        else:
            document.add_paragraph(block.text, _STYLES.get(block.style, block.style.capitalize()))
        yield Progress(done / len(report.blocks))
    document.save(str(path))


def _set_up(document: Any, report: Document) -> None:
    about, section = document.core_properties, document.sections[0]
    about.title, about.author, about.comments = report.title[:255], "", ""
    section.page_width, section.page_height = map(Mm, PAPERS[report.paper])
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(
        MARGIN_MM
    )
    footer = section.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    _field(footer, "PAGE", "1")
    for name in (*_STYLES.values(), "Caption"):
        style = document.styles[name]
        style.element.get_or_add_rPr()._remove_rFonts()
        style.font.name = FAMILY
    normal, caption = document.styles["Normal"], document.styles["Caption"]
    normal.font.size, normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = (
        Pt(10.5),
        Pt(6),
        1.0,
    )
    caption.font.bold, caption.font.color.rgb = False, RGBColor(0, 0, 0)
    caption.paragraph_format.space_before, caption.paragraph_format.space_after = Pt(8), Pt(6)
    for name, (size, fill) in _OWN_STYLES.items():
        style = document.styles.add_style(name.capitalize(), WD_STYLE_TYPE.PARAGRAPH)
        style.base_style, style.font.size = normal, Pt(size)
        if fill:
            style.element.get_or_add_pPr().append(
                parse_xml(f'<w:shd {_W} w:val="clear" w:fill="{fill}"/>')
            )
        if name in ("cell", "byline"):
            style.paragraph_format.space_after = Pt(1)
    for side in document.styles["Table Grid"].element.xpath(".//w:tblCellMar/*[@w:w!='0']"):
        side.set(qn("w:w"), "45")  # twentieths of a point
    _embed_font(document)


def _embed_font(document: Any) -> None:
    """Word keeps a font with its first 32 bytes scrambled by a key (ECMA-376, part 1, 17.8.1)."""
    fonts, entries = document.part.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE), ""
    for tag, file in zip(("embedRegular", "embedBold"), font_files().values(), strict=True):
        key, content = uuid.uuid5(uuid.NAMESPACE_OID, tag), file.read_bytes()
        scrambled = (
            bytes(a ^ b for a, b in zip(content[:32], key.bytes[::-1] * 2, strict=True))
            + content[32:]
        )
        kind = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
        id = fonts.relate_to(
            Part(PackURI(f"/word/fonts/{tag}.odttf"), kind, scrambled, document.part.package),
            RELATIONSHIP_TYPE.FONT,
        )
        entries += f'<w:{tag} r:id="{id}" w:fontKey="{{{str(key).upper()}}}"/>'
    fonts._blob = (
        f'<w:fonts {nsdecls("w", "r")}><w:font w:name="{FAMILY}">{entries}</w:font></w:fonts>'
    ).encode()
    settings = document.settings.element
    after = [each for each in settings if each.tag.endswith(("}view", "}zoom"))]
    settings.insert(len(after), parse_xml(f"<w:embedTrueTypeFonts {_W}/>"))


def _field(paragraph: Any, code: str, shown: str) -> None:
    paragraph._p.append(
        parse_xml(f'<w:fldSimple {_W} w:instr="{code}"><w:r><w:t>{shown}</w:t></w:r></w:fldSimple>')
    )


def _caption(document: Any, kind: str, number: int, text: str) -> Any:
    paragraph = document.add_paragraph(f"{kind} ", "Caption")
    _field(paragraph, f"SEQ {kind} \\* ARABIC", str(number))
    paragraph.add_run(f". {text}")
    return paragraph


def _cell_mm(text: str) -> float:
    """About how wide a cell must be for this text."""
    return 2.6 + 1.5 * len(text) + 0.8 * sum(letter in "mwMW%" for letter in text)


def _table(document: Any, table: Table, room: float, share: float) -> Work[None]:
    rows = [[column.label for column in table.columns], *table.texts()]
    widths = table.column_widths(_cell_mm, room)
    made, numeric = document.add_table(0, len(widths), "Table Grid"), table.numeric
    made.autofit, cell_style = False, document.styles["Cell"].style_id
    for column, width in zip(made.columns, widths, strict=True):
        column.width = Mm(width)
    for at, texts in enumerate(rows):
        row = made.add_row()
        for flag in ("cantSplit", *["tblHeader"] * (at == 0)):
            row._tr.get_or_add_trPr().append(parse_xml(f"<w:{flag} {_W}/>"))
        for cell, text, is_number in zip(row.cells, texts, numeric, strict=True):
            paragraph = cell.paragraphs[0]
            paragraph._p.style = cell_style
            paragraph.add_run(text).bold = at in (0, len(table.rows) + 1) or None
            if is_number:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            if at < min(3, len(rows) - 1):
                paragraph.paragraph_format.keep_with_next = True
        yield Progress(share)
    document.add_paragraph("", "Cell")
