from fractions import Fraction
from itertools import product
from math import comb

import pytest

from core.analyses.abundance.estimators.hypergeometric import Sample
from core.basics.errors import InputError
from tests.support.helpers import TAGGED, TREEFROG, codes, run

# Pham et al. (2007), Table 2: week, lower, estimate, upper. Weeks 4, 10, 17 and 18 are apart below.
PHAM = [
    (2, 57, 143, 519), (3, 143, 415, 1520), (5, 128, 177, 285), (6, 119, 150, 228),
    (7, 106, 125, 218), (8, 116, 133, 179), (9, 120, 151, 269), (11, 331, 1429, 8249),
    (12, 231, 487, 1395), (14, 222, 523, 1873), (15, 156, 228, 605), (16, 199, 416, 1469),
]  # fmt: skip


def chance(size, marked, caught, found):
    return Fraction(comb(marked, found) * comb(size - marked, caught - found), comb(size, caught))


def estimates(data, **options):
    return run("abundance.cohort", {"captures": data}, **options).table("estimates")


def test_2004_matches_pham_table_2():
    """The paper prints each bound as the first size outside the interval, or next to it."""
    rows = {row["occasion"]: row for row in estimates(TREEFROG).records()}
    for week, lower, estimate, upper in PHAM:
        assert rows[week]["estimate"] == estimate
        assert abs(rows[week]["lower"] - lower) <= 1
        assert abs(rows[week]["upper"] - upper) <= 2


def test_the_papers_slips_are_slips():
    assert chance(139, 56, 25, 10) == chance(140, 56, 25, 10)
    assert chance(124, 109, 8, 7) > chance(123, 109, 8, 7)
    assert Sample(marked=143 + 9, caught=9, recaptured=4).estimate == 341
    assert Sample(marked=148 + 9, caught=10, recaptured=3).estimate == 523
    sizes = estimates(TREEFROG).column("estimate")
    assert [sizes[week - 1] for week in (4, 10, 17, 18)] == [139, 124, 321, 493]


@pytest.mark.parametrize(("marked", "caught"), list(product([1, 2, 5, 12], [1, 3, 8])))
def test_estimate_and_intervals_equal_enumeration(marked, caught):
    for found in range(min(marked, caught) + 1):
        sample = Sample(marked=marked, caught=caught, recaptured=found)
        sizes = range(sample.seen, 41 * marked * caught + 50)
        normal, exact = [], []
        for size in sizes:
            share = Fraction(marked, size)
            variance = caught * share * (1 - share) * Fraction(size - caught, max(size - 1, 1))
            if (found - caught * share) ** 2 <= 4 * variance:
                normal.append(size)
            each = [chance(size, marked, caught, x) for x in range(caught + 1)]
            if min(sum(each[: found + 1]), sum(each[found:])) > Fraction(1, 40):
                exact.append(size)
        assert sample.normal_interval() == (normal[0], normal[-1] if found else None)
        assert sample.exact_interval() == (exact[0], exact[-1] if found else None)
        if found:
            assert sample.estimate == max(sizes, key=lambda n: chance(n, marked, caught, found))


def test_a_million_marks_give_the_large_sample_interval():
    lower, upper = Sample(marked=10**6, caught=10**6, recaptured=10**4).exact_interval()
    assert (upper - lower) / 2 == pytest.approx(1.96 * 10**8 * 0.99 / 100, rel=0.01)


def test_animals_not_released_are_not_marks_at_large():
    table = estimates("occasion,caught,recaptured,released_marked\n1,20,0,15\n2,10,5,8\n3,9,3,9")
    assert table.column("marked_before") == [0, 15, 18]


def test_a_log_histories_and_a_table_agree():
    def log_of(column, marks):
        days = [f"2025-05-{day:02}" for day in (1, 1, 1, 8, 8, 15, 15)]
        return f"date,{column}\n" + "\n".join(map(",".join, zip(days, marks, strict=True)))

    log, histories = log_of("tag", "abcAddb"), "ch\n110\n101\n100\n011"
    batches = log_of("cohort", ["red", "red", "red", "Red", "blue", "blue", "red"])
    numbered = log_of("cohort", ["", "", "", "1", "", "2", "1"])
    for data in (log, histories, batches, numbered, "occasion,caught,new\n3,2,0\n1,3,3\n2,2,1"):
        assert estimates(data).column("estimate") == [None, 5, 4]


def test_a_night_without_captures_is_an_occasion():
    log = "date,tag\n2025-05-01,a\n2025-05-15,a\n"
    by_record = run("abundance.cohort", {"captures": log, "nights": "date\n2025-05-08"})
    assert by_record.table("estimates").column("caught") == [1, 0, 1]
    assert estimates(log + "2025-05-08,").column("caught") == [1, 0, 1]


def test_weeks_run_from_monday_and_count_an_animal_once():
    log = "date,tag\n2025-05-05,a\n2025-05-11,a\n2025-05-11,b\n2025-05-12,a"
    assert estimates(log, occasions="week").column("caught") == [2, 1]


def test_seasons_can_be_estimated_apart():
    log = "date,tag\n2024-05-01,a\n2024-05-01,b\n2025-05-01,a\n2025-05-08,a\n2025-05-08,b"
    assert "long-study" in codes(run("abundance.cohort", {"captures": log}))
    table = estimates(log, restart_after_days=100)
    assert (table.column("marked_before"), table.column("recaptured")) == ([0, 0, 1], [0, 0, 1])


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ("1,5,5\n2,9,1", 'row 3, column "new".*8 recaptures.*only 5'),
        ("1,5,5\n2,3,4", 'row 3, column "new"'),
        ("1,5,5\n1,3,1", 'row 3, column "occasion".*also in row 2'),
        ("1,5,5\n2,-3,0", 'row 3, column "caught".*0 or more'),
        ("1,5,5\n2,2.5,1", "row 3.*whole number"),
        ("1,5,5\n2,,1", 'row 3, column "caught".*blank'),
        ("1,5,5\n2,4,", 'row 3, column "new".*blank'),
        ("1,5,5\n2,inf,1", "row 3.*not a number"),
        ("", "no rows"),
    ],
)
def test_impossible_tables_are_refused_by_place(rows, wanted):
    with pytest.raises(InputError, match=f"t.csv.*{wanted}"):
        estimates(f"occasion,caught,new\n{rows}")


def test_lengths_and_moves_by_hand():
    log = (
        "date,pond,tag,svl\n2025-05-01,North,a,40\n2025-05-01,North,b,44\n2025-05-01,South,c,\n"
        "2025-05-08, north ,a,41\n2025-05-08,South,b,45\n2025-05-15,North,b,46\n2025-05-15,,c,30"
    )
    result = run("captures.summary", {"captures": log})
    assert result.values == {"animals": 3, "recaptures": 4, "moves": 2}
    first = result.table("lengths").records()[0]
    assert (first["n"], first["mean"], first["sd"]) == (2, 42, pytest.approx(8**0.5))


def test_a_bad_length_stops_only_what_uses_lengths():
    log = "date,tag,length_mm\n2025-05-01,a,4O\n2025-05-08,a,41"
    assert estimates(log).column("estimate") == [None, 1]
    with pytest.raises(InputError, match='row 2, column "length_mm"'):
        run("captures.summary", {"captures": log})


def test_the_triangle_has_the_papers_totals():
    triangle = run("captures.tables", {"captures": TREEFROG}).table("triangle")
    assert triangle.totals[2:5] == (251, 155, 96)
    assert triangle.totals[6:11] == (8, 14, 16, 3, 4)


LOG = """date,pond,tag,length_mm
2025-05-01,N,a,40
2025-05-01,N,b,20
2025-05-01,S,c,45
2025-05-08,N,a,41
2025-05-08,S,d,22
2025-05-15,N,a,42
2025-05-15,N,b,31
2025-05-15,S,d,24
"""


def table(name, **options):
    return run("captures.tables", {"captures": LOG}, table=name, **options).table(name)


def test_capture_tables_by_hand():
    assert table("histories").column("ch") == ["111", "101", "100", "011"]
    assert [row[2:] for row in table("m_array").rows] == [(3, 1, 1, 2, 1), (2, None, 2, 2, 0)]
    assert [row[5:] for row in table("triangle").rows] == [(None, None), (1, None), (2, 1)]
    assert table("animal", animal="B").column("length_mm") == [20, 31]


def test_narrowing():
    assert table("histories", pond="s").column("ch") == ["100", "011"]
    assert table("histories", most_length=25).column("ch") == ["101", "011"]
    assert table("occasions", first_date="2025-05-08").column("new") == [2, 1]
    with pytest.raises(InputError, match="Choose N or S"):
        table("occasions", pond="West")


def test_the_m_array_accounts_for_every_recapture():
    array = run("captures.tables", {"captures": TAGGED}, table="m_array").table("m_array")
    rows = TAGGED.read_text(encoding="utf-8").splitlines()[1:]
    assert sum(array.column("seen_again")) == len(rows) - len({row.split(",")[2] for row in rows})
