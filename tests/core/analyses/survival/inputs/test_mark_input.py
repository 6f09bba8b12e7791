"""MARK's input files, read and written."""

import pytest

from core.analyses.survival.inputs.mark_input import as_inp
from core.analyses.survival.inputs.settings import StudySettings
from core.analyses.survival.inputs.study import study_of
from core.basics.errors import InputError
from tests.support.helpers import cells, codes, read

INP = "/* two\r\n lines; */\r\n101 1 0 3.5; /* a */\r\n/* b */ 1.1 0 -1\r\n 4 ;\r\n"


def test_a_mark_file_and_its_export():
    sheet = read(INP, name="a.inp", groups={"sex": ["M", "F"]}, covariates=["mass"])
    assert cells(sheet) == {
        "ch": ["101", "1.1"],
        "freq": ["1", "-1"],
        "sex": ["M", "F"],
        "mass": ["3.5", "4"],
    }
    assert sheet.row_numbers.tolist() == [3, 4]
    again = read(as_inp(study_of({"histories": sheet}, StudySettings())[0]), name="b.inp")
    assert list(again.rows()) == [("101", "1", "Group 1", "3.5"), ("1.1", "-1", "Group 2", "4.0")]
    assert "layout-inferred" in codes(again)
    with pytest.raises(InputError, match="row 2: this record has 4 entries"):
        read("101 1;\n110 1\n111 1;\n100 1;", name="c.inp")
