import contextlib
import io
from datetime import date, datetime, time

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from core.basics.errors import AmbiguityError, InputError
from core.data.files import export, limits
from core.data.tables.checks import check_sheet
from core.data.tables.findings import Checker
from core.data.tables.tidy import trimmed
from core.vocabulary.sheet import Sheet
from tests.support.helpers import cells, codes, read

CLEAN = "date,pond,tag,length_mm\n2025-05-02,Étang,007,48.9\n2025-05-13,NA,1E5,41\n"
WANTED = {
    "date": ["2025-05-02", "2025-05-13"],
    "pond": ["Étang", "NA"],
    "tag": ["007", "1E5"],
    "length_mm": ["48.9", "41"],
}


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"],
)
def test_encodings(encoding):
    assert cells(read(CLEAN.encode(encoding))) == WANTED


def test_a_spoilt_byte_in_utf_8_is_refused_by_row():
    with pytest.raises(InputError, match="row 5: this is not utf-8"):
        read(("date,pond,tag\n" + "2025-05-02,Étang,a\n" * 3).encode() + b"2025-05-02,\xff,b")


def test_a_cyrillic_code_page():
    text = "date,pond,tag\n" + "2025-05-02,Большой северный пруд,1\n2025-05-02,Малое озеро,2\n" * 5
    assert read(text.encode("cp1251")).columns["pond"][1] == "Малое озеро"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("48.9", '"48,9"'),
        CLEAN.replace("48.9", "48.9 mm"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\r\n\r\n"),
        CLEAN.replace("007", '"=""007"""'),
        CLEAN.replace("length_mm", "SVL (cm)").replace("48.9", "4.89").replace(",41", ",4.1"),
        CLEAN.replace("date,pond,tag,length_mm", "CAPTURE DATE,Site,PIT tag,Body length"),
        CLEAN.replace("length_mm\n", "SVL\n,,,(cm)\n")
        .replace("48.9", "4.89")
        .replace(",41", ",4.1"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Frogs, 2025\nDate:,2025-06-01\n\n" + CLEAN + "\nTotal,,2,\nEntered from the field book\n",
        CLEAN.replace("\n2025-05-13", "\ndate,pond,tag,length_mm\n2025-05-13"),
    ],
)
def test_ordinary_variants_read_like_the_clean_file(text):
    assert cells(read(text)) == WANTED


@pytest.mark.parametrize(
    "pattern",
    [
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%y",
        "%Y/%m/%d",
        "%Y%m%d",
        "%d-%b-%y",
        "%B %d, %Y",
        "%a %d %b %Y",
        "%Y-%m-%d 00:00:00",
    ],
)
def test_date_spellings(pattern):
    text = CLEAN
    for day in WANTED["date"]:
        text = text.replace(day, f'"{date.fromisoformat(day):{pattern}}"')
    assert cells(read(text)) == WANTED


def test_other_dates_and_times():
    sheet = read(
        "date;time;tag\n2 mai 2025;9:40 pm;a\n2.V.2025;2140;b\n45779;21h40;c\n2025-05-02T21:40;;d"
    )
    assert set(sheet.columns["date"]) == {"2025-05-02"}
    assert set(sheet.columns["time"]) == {"21:40"}


@pytest.mark.parametrize(
    "rows",
    [
        '1,"1,429"\n2,143',
        "1,1 429\n2,143",
        "1,1'429\n2,143",
        "1;1.429\n2;143,0",
        "1;1,429.0\n2;143",
    ],
)
def test_thousands(rows):
    sheet = read(f"week{rows[1]}estimate\n{rows}")
    assert [float(cell) for cell in sheet.columns["estimate"]] == [1429, 143]


@pytest.mark.parametrize(
    ("text", "key", "answer", "column", "first"),
    [
        ("date,tag\n03/05/2025,a", "date_order", "mdy", "date", "2025-03-05"),
        (
            "date,tag\n03/05/2025,a\n13/05/2025,a\n05/14/2025,a",
            "date_order",
            "dmy",
            "date",
            "2025-05-03",
        ),
        ("date,tag\n25/05/02,a\n25/05/20,a", "date_order", "ymd", "date", "2025-05-02"),
        ("week;estimate\n1;1,429\n2;143", "decimal", ",", "estimate", "1.429"),
        ("date,PIT tag,Animal ID\n2025-05-02,a,b", "columns", {"tag": "animal id"}, "tag", "b"),
        ("date,tag,tag\n2025-05-02,a,b", "columns", {"tag": "tag (2)"}, "tag", "b"),
    ],
)
def test_what_reads_two_ways_is_asked(text, key, answer, column, first):
    with pytest.raises(AmbiguityError) as raised:
        read(text)
    assert raised.value.key == key
    assert key in str(raised.value)
    assert read(text, **{key: answer}).columns[column][0] == first


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    sheet = read("A title\n\nWeek,TC,NC\n1,18,18\n\n2,16,x\n")
    check = Checker(sheet)
    check.counts("new")
    with pytest.raises(InputError, match=r't.csv, row 6, column "NC" \(new\)'):
        check.accept()


def test_only_plain_totals_are_passed_over():
    table = "occasion,caught,new\n1,18,18\n2,16,14\n"
    assert len(summed := read(table + ",34,32")) == 2
    assert "rows-skipped" in codes(summed)
    assert len(read(table + ",9,4")) == 3
    assert len(read("caught,new,occasion\n18,18,1\n18,18,Total")) == 1
    assert len(read("pond,date,tag\nSum Pond,2025-05-02,a\n# 3,2025-05-02,b")) == 2


def test_an_unquoted_decimal_comma_is_a_fault_and_is_kept():
    checked = check_sheet(read("date,tag,length_mm\n2025-05-02,a,48,9"))
    assert [each.level for each in checked.findings] == ["error"]
    assert list(checked.sheet.rows()) == [("2025-05-02", "a", "48", "9")]


@pytest.mark.parametrize("tail", ["", '\n2025-05-04,"c'])
def test_an_open_quote_does_not_swallow_rows(tail):
    with pytest.raises(InputError, match=r"row 2.*quotation mark"):
        read('date,tag\n2025-05-02,"a\n2025-05-03,b' + tail)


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


@pytest.mark.parametrize("make", [lambda rows: xlsx(Notes=[["Read me"]], Log=rows), xls, ods])
def test_workbooks(make):
    sheet = read(make(ROWS))
    assert list(sheet.rows()) == [
        ("2025-05-02", "21:40", "12", "1.429"),
        ("2025-05-03", "00:05", "012", "41"),
    ]
    assert sheet.row_number(0) == 4


def test_two_sheets_of_data_are_asked_about():
    content = xlsx(May=ROWS, June=ROWS[:4])
    with pytest.raises(AmbiguityError, match='"May" and "June"'):
        read(content)
    assert len(read(content, sheet="june")) == 1


def test_limits_are_refused_with_the_reason(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    with pytest.raises(InputError, match="limit is 100 MB"):
        read(tmp_path / "big.csv")
    with pytest.raises(InputError, match="limit is 1,000,000"):
        read("date,tag\n" + "a\n" * 1_000_001)
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "date", "stray"
    book.save(tmp_path / "far.xlsx")
    with pytest.raises(InputError, match="stray cells"):
        read(tmp_path / "far.xlsx")


def mutated(content):
    changes = st.lists(
        st.tuples(st.integers(0, len(content) - 1), st.binary(max_size=3)), max_size=5
    )

    def apply(edits):
        data = bytearray(content)
        for at, new in edits:
            data[at : at + 1] = new
        return bytes(data)

    return changes.map(apply)


AWKWARD = st.sampled_from(
    [
        "",
        "0",
        "1",
        "-1",
        "2",
        "1e999",
        "1,5",
        "9" * 30,
        "²",
        "٣",
        "2025-05-02",
        "0001-01-01",
        "1/2/03",
        "00:20",
        '"',
        "NA",
        "101",
    ]
)
HEADS = [
    "date,time,tag,length_mm", "date,cohort,pond,tag", "occasion,caught,new,cohort_1",
    "week,date,estimate,lower", "date,week,index,x", "ch,freq,id,sex",
]  # fmt: skip
TABLES = st.builds(
    lambda head, rows: "\n".join([head, *map(",".join, rows)]).encode(),
    st.sampled_from(HEADS),
    st.lists(st.lists(AWKWARD, min_size=3, max_size=4), max_size=5),
)


@settings(max_examples=800)
@given(st.one_of(st.binary(max_size=200), mutated(CLEAN.encode()), mutated(xlsx(Log=ROWS)), TABLES))
def test_any_bytes_give_a_sheet_or_a_message(content):
    with contextlib.suppress(InputError):
        checked = check_sheet(read(content))
        assert len({len(column) for column in checked.sheet.columns.values()}) == 1
        assert all(each.explain(int(row)) for each in checked.findings for row in each.rows)


TEXT = st.one_of(
    st.text(st.characters(categories=("L", "N", "P", "S", "Zs")), max_size=12),
    st.sampled_from(
        ["=SUM(A1)", "+1", "-5", "@x", "'=a", "007", "1E5", "NA", "Total", 'a"b', "a,b;c", "a\nb"]
    ),
).map(trimmed)
RECORDS = st.tuples(
    st.dates(date(1950, 1, 1), date(2030, 1, 1)).map(str),
    TEXT,
    TEXT.filter(bool),
    st.one_of(st.just(""), st.integers(1, 99_999).map(lambda n: f"{n / 1000:g}")),
    TEXT,
)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@given(rows=st.lists(RECORDS, min_size=1, max_size=6))
def test_export_and_import_give_back_every_cell(tmp_path_factory, ending, rows):
    sheet = Sheet.of("log", "log", ("date", "pond", "tag", "length_mm", "Remarks"), rows)
    path = tmp_path_factory.getbasetemp() / f"round.{ending}"
    export.write_rows(export.sheet_rows(sheet), path)
    assert cells(read(path)) == cells(sheet)


def test_exported_text_is_never_a_formula(tmp_path):
    rows = [["=1+1", "+a", "-b", "@c", -2.5]]
    assert export.as_text(rows, ",") == "'=1+1,'+a,'-b,'@c,-2.5\n"
    export.write_rows(rows, tmp_path / "t.xlsx")
    written = next(openpyxl.load_workbook(tmp_path / "t.xlsx").active.rows)
    assert [(cell.value, cell.data_type) for cell in written] == list(
        zip(rows[0], "ssssn", strict=True)
    )


def test_a_failed_export_leaves_the_earlier_file(tmp_path):
    def rows():
        yield ["a"]
        raise OSError(28, "No space left on device")

    (path := tmp_path / "t.csv").write_text("earlier")
    with pytest.raises(InputError, match="disk is full"):
        export.write_rows(rows(), path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["earlier"]
