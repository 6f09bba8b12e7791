import pytest

from tests.support.helpers import SHARED, needs_shared, read


@needs_shared
@pytest.mark.parametrize(
    ("name", "animals", "columns"),
    [
        ("dipper", 294, 1),
        ("aa", 128, 1),
        ("capsid", 1189, 0),
        ("chase", 387, 1),
        ("indcov2", 3500, 2),
        ("blckduck", 48, 4),
        ("leopard_frog", 205, 1),
    ],
)
def test_real_mark_files_open(name, animals, columns):
    sheet = read(SHARED / "data" / "captures" / f"{name}.inp")
    assert sum(abs(int(cell)) for cell in sheet.columns["freq"]) == animals
    assert len(sheet.columns) - 2 == columns
