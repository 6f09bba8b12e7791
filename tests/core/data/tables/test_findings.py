import numpy as np
import pytest

from core.basics.errors import InputError
from core.data.tables.findings import Checker
from core.vocabulary.part_prose import sentences_of
from core.vocabulary.sheet import Sheet
from tests.support.helpers import read


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    sheet = read("A title\n\nWeek,TC,NC\n1,18,18\n\n2,16,x\n")
    check = Checker(sheet)
    check.counts("new")
    with pytest.raises(InputError, match=r't.csv, row 6, column "NC" \(new\)'):
        check.accept()


def test_a_name_keeps_its_first_spelling():
    sheet = Sheet.of("t", "log", ["pond"], [["North"], [""], ["east"], ["NORTH "], [" "]])
    pond, ponds = Checker(sheet).names("pond")
    assert pond.tolist() == [0, -1, 1, 0, -1]
    assert ponds == ["North", "east"]


def test_a_repeat_points_to_the_last_row_like_it_and_a_blank_repeats_nothing():
    check = Checker(Sheet.of("t", "log", ["tag"], [["a"]] * 6))
    day = np.array([5, np.nan, 5, np.nan, 5, 5])
    repeated, earlier = check.repeats(np.zeros(6), day, among=np.arange(6) != 4)
    assert np.flatnonzero(repeated).tolist() == [2, 5]
    assert earlier[repeated].tolist() == [0, 2]


def test_among_limits_the_warnings_and_not_the_errors():
    check = Checker(Sheet.of("t", "log", ["tag"], [["a"]] * 4))
    check.warn("tag", check.mask([0, 2, 3]), lambda _: "odd.", code="odd")
    check.warn("tag", check.mask([0]), lambda _: "rare.", code="rare")
    [note] = check.accept(among=check.mask([1, 2]))
    assert note.text == 't, row 4, column "tag": odd.'
    check.error("tag", check.mask([0]), lambda _: "wrong.")
    with pytest.raises(InputError, match="row 2"):
        check.accept(among=check.mask([1, 2]))


def test_a_warning_opens_with_its_point_and_keeps_its_address():
    check = Checker(Sheet.of("t.csv", "log", ["tag"], [["a"]] * 3))
    check.warn("tag", check.mask([0, 2]), lambda _: "odd.", code="shrank")
    [note] = check.accept()
    assert sentences_of(note.text) == [
        "An animal is much shorter than before (2 rows).",
        'In t.csv, row 2, column "tag": odd.',
        "The same goes for row 4.",
    ]
