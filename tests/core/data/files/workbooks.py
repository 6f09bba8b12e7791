"""A small log, and the bytes of a workbook of each format."""

import io
from datetime import datetime, time

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

ROWS = [
    ["Captures"],
    [],
    ["Date", "Time", "Tag", "SVL"],
    [datetime(2025, 5, 2), time(21, 40), 12, 1.429],
    [datetime(2025, 5, 3), time(0, 5), "012", 41],
]


def xlsx(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def xls(rows):
    book = xlwt.Workbook()
    page = book.add_sheet("Log")
    formats = {datetime: "yyyy-mm-dd", time: "hh:mm"}
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            page.write(r, c, cell, xlwt.easyxf(num_format_str=formats.get(type(cell), "General")))
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods(rows):
    book, page = OpenDocumentSpreadsheet(), Table(name="Log")
    for row in rows:
        page.addElement(line := TableRow())
        for value in row or [""]:
            if isinstance(value, datetime):
                cell = TableCell(valuetype="date", datevalue=f"{value:%Y-%m-%d}")
            elif isinstance(value, time):
                cell = TableCell(valuetype="time", timevalue=f"PT{value:%HH%MM%SS}")
            elif isinstance(value, str):
                cell = TableCell(valuetype="string")
                cell.addElement(P(text=value))
            else:
                cell = TableCell(valuetype="float", value=value)
            line.addElement(cell)
    book.spreadsheet.addElement(page)
    book.write(content := io.BytesIO())
    return content.getvalue()
