from core.data.tables.merging import DIFFERS, NEW, PRESENT, overlap
from tests.support.helpers import read


def test_an_import_is_matched_row_by_row():
    existing = read("date,tag,length_mm\n2025-05-02,a,40\n2025-05-02,b,41")
    incoming = read("Date;Tag;SVL;Sex\n2 May 2025;A;40,0;f\n2 May 2025;b;45;m\n9 May 2025;a;40;f")
    assert overlap(existing, incoming).status == [PRESENT, DIFFERS, NEW]
    two, three = (read("date,cohort\n" + "2025-05-02,red\n" * n) for n in (2, 3))
    assert overlap(two, three).status == [PRESENT, PRESENT, NEW]
