"""The warnings in the tables of estimates."""

from tests.core.analyses.survival.plain import fit, rows
from tests.support.helpers import SHARED, needs_shared


@needs_shared
def test_a_model_too_slight_to_profile_still_marks_what_is_poorly_determined():
    result = fit(SHARED / "data/captures/rabbit.csv", ("1", "time"), ("time", "1"))
    slight = rows(result, "estimates", model="φ(time) p(.)", parameter="phi")
    inner = [row for row in slight if row["se"] is not None]
    loose = [row["se"] / (row["estimate"] * (1 - row["estimate"])) > 2.5 for row in inner]
    assert set(loose) == {True, False}
    assert [row["warning"] == "Poorly determined" for row in inner] == loose
