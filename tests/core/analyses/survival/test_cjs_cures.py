"""Each button beside a warning on survival removes the warning."""

import numpy as np
import pytest

from core.project.memory.kept import Request
from core.project.results.keeping import cured
from tests.core.analyses.survival.plain import as_log, as_table, note, rows, simulated
from tests.core.analyses.survival.plain_gof import new_and_old
from tests.core.analyses.survival.studies import FOUR, with_transients
from tests.support.helpers import codes, read, run

CONSTANT = {"models": [{"phi": "1", "p": "1"}]}
MAYS = [f"{year}-05-01" for year in range(2019, 2023)]
ALL_YEAR = [f"{year}-{month:02}-10" for year in (2019, 2020, 2021) for month in (2, 6, 10)]


def after_cure(data, code, **options):
    [cure] = note(run("survival.cjs", {"histories": data}, **options), code).cures
    request = cured(Request("survival.cjs", {}, options), cure)
    result = run("survival.cjs", {"histories": data}, **request.options)
    assert code not in codes(result)
    return result


@pytest.mark.parametrize(
    ("data", "code", "options"),
    [
        (as_log(FOUR, MAYS), "intervals-differ", {"intervals": [1, 5, 1]}),
        (as_log(FOUR, MAYS), "option-unused", {"interval_years": 0.1}),
        (as_table(FOUR), "option-unused", {"occasions": "week"}),
        (as_table(FOUR), "no-yearly-survival", {}),
        (
            as_log(FOUR, ["2020-05-31", "2020-06-01", "2020-07-31", "2020-08-01"]),
            "uneven-occasions",
            {"occasions": "month"},
        ),
        (
            read(
                as_log(FOUR, ["2019-12-20", "2020-01-10", "2020-12-20", "2021-01-10"]),
                year_starts="01-01",
            ),
            "uneven-occasions",
            {"occasions": "year"},
        ),
        (
            as_log(simulated(1, np.arange(90) % 8, np.full(8, 0.8), 0.6), ALL_YEAR),
            "long-occasions",
            {"occasions": "year"},
        ),
    ],
    ids=["intervals", "unit", "pooling a table", "no unit", "months", "cut season", "long"],
)
def test_a_cure_for_the_timing(data, code, options):
    after_cure(data, code, **CONSTANT, **options)


def test_allowing_for_transients_finds_the_residents_survival_and_loses_no_model():
    result = after_cure(as_table(with_transients([1] * 4)), "lack-of-fit")
    assert {"φ(.) p(.)", "φ(time) p(time)"} < set(result.table("models").column("name"))
    later = rows(result, "averaged", parameter="phi", occasion=2)[0]
    assert later["lower"] < 0.9 < later["upper"]
    assert "overdispersed" not in codes(result)


def test_transients_over_unequal_intervals_are_allowed_for_on_each_occasion():
    lengths = [1, 4, 1, 4]
    options = {"models": [{"phi": "tsm", "p": "1"}], "intervals": lengths}
    after_cure(as_table(with_transients(lengths)), "transients-remain", **options)


def test_each_part_gets_its_own_c_hat():
    """The newts' χ² is 8.33 on 1 df, and the toads' is under 1."""
    lines = [f"{h},{n},newt" for h, n in new_and_old(30, 50).items()]
    lines += [f"{h},{n},toad" for h, n in new_and_old(48, 50).items()]
    data = "\n".join(["ch,freq,species", *lines])
    plain = run("survival.cjs", {"histories": data}, **CONSTANT, split_by=["species"])
    widened = after_cure(data, "overdispersed", **CONSTANT, split_by=["species"])
    before, after = (
        np.array([row["se"] for row in rows(result, "estimates", parameter="phi", occasion=1)])
        for result in (plain, widened)
    )
    assert (after / before) ** 2 == pytest.approx([8.333, 1], abs=1e-3)
