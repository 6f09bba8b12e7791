"""The paper's parameter sets, and the births that each was fitted with."""

import re

import pytest

from tests.support.helpers import run


@pytest.mark.parametrize(
    ("preset", "rates", "level"),
    [
        ("uniform_all", "a1 = 0.5558, k1 = 0, a2 = 0.9827, k2 = 0.0003, a3 = 0.8806", "info"),
        ("uniform_trimmed", "a1 = 0.5422, k1 = 0, a2 = 0.9999, k2 = 0.0003, a3 = 0.9002", "info"),
        ("calling_all", "a1 = 0.5793, k1 = 0, a2 = 0.9999, k2 = 0.0002, a3 = 0.8943", "warning"),
        (
            "calling_trimmed",
            "a1 = 0.6111, k1 = 0.0001, a2 = 0.9999, k2 = 0.0002, a3 = 0.9203",
            "warning",
        ),
    ],
)
def test_presets_are_table_2_of_ackleh_2010_and_want_their_own_births(preset, rates, level):
    result = run("seasonal.sensitivity", preset=preset, weeks=1)
    by_symbol = re.sub(r"[a-z-]+ (?:survival|crowding) \((\w+)\)", r"\1", result.methods)
    assert f"a0 = 0.5, {rates} and k3 = 0." in by_symbol
    assert [remark.level for remark in result.notes] == [level]
    calling = {"calling": "week,index\n" + "\n".join(f"{week},1" for week in range(26))}
    (by_calling,) = run("seasonal.sensitivity", calling, preset=preset, weeks=1).notes
    assert {by_calling.level, level} == {"info", "warning"}
    if level == "warning":
        assert "births that follow calling, but here they are even" in result.notes[0].text
        [cure] = result.notes[0].cures
        cured = run("seasonal.sensitivity", weeks=1, **cure.options)
        assert [remark.level for remark in cured.notes] == ["info"]
