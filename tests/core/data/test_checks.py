import pytest

from core.data.tables.checks import check_sheet
from core.data.tables.merging import DIFFERS, NEW, PRESENT, overlap
from tests.support.helpers import read

HEAD = "date,time,tag,length_mm\n2025-05-02,22:00,a,40\n"


def found(text):
    checked = check_sheet(read(text))
    return [
        (each.level, each.code, each.column, [checked.sheet.row_number(row) for row in each.rows])
        for each in checked.findings
    ]


@pytest.mark.parametrize(
    ("row", "finding"),
    [
        ("2025-05-03,00:30, A ,40", ("warning", "duplicate-capture", "tag")),
        ("2025-02-30,,b,40", ("error", "bad-cell", "date")),
        ("2125-05-02,,b,40", ("warning", "future-date", "date")),
        ("2025-05-09,25:00,b,40", ("error", "bad-cell", "time")),
        ("2025-05-09,,b,-4", ("error", "out-of-range", "length_mm")),
        ("2025-05-09,,b,0", ("error", "out-of-range", "length_mm")),
        ("2025-05-09,,a,30", ("warning", "shrank", "length_mm")),
        ("2025-05-09,,,30", ("error", "bad-cell", "tag")),
        (",,b,30", ("error", "bad-cell", "date")),
        ("2025-05-02,00:30,b,40", ("warning", "split-night", "time")),
    ],
)
def test_each_slip_is_found_on_its_cell(row, finding):
    assert found(HEAD + row) == [(*finding, [3])]


def test_a_small_loss_of_length_is_only_measurement():
    assert found(HEAD + "2025-05-09,,a,38") == []


def test_a_slipped_decimal_point():
    rows = "".join(f"2025-05-09,,t{n},{length}\n" for n, length in enumerate([41, 39, 20, 44, 412]))
    assert found(HEAD + rows) == [("warning", "out-of-range", "length_mm", [7])]


def test_more_recaptures_than_marks():
    log = "date,cohort\n2025-05-02,red\n2025-05-09,red\n2025-05-09,red"
    assert found(log) == [("warning", "impossible-recaptures", "cohort", [4])]


def test_an_import_is_matched_row_by_row():
    existing = read("date,tag,length_mm\n2025-05-02,a,40\n2025-05-02,b,41")
    incoming = read("Date;Tag;SVL;Sex\n2 May 2025;A;40,0;f\n2 May 2025;b;45;m\n9 May 2025;a;40;f")
    assert overlap(existing, incoming).status == [PRESENT, DIFFERS, NEW]
    two, three = (read("date,cohort\n" + "2025-05-02,red\n" * n) for n in (2, 3))
    assert overlap(two, three).status == [PRESENT, PRESENT, NEW]
