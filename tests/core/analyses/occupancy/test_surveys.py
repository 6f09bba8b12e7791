"""Tables of visits: nothing is dropped, split or merged in silence."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import note
from tests.support.helpers import codes, run


def single(text, **options):
    return run("occupancy.single", {"surveys": text}, **options)


def sites(result):
    return [row[:3] for row in result.table("sites").rows]


def test_a_visit_with_only_yes_or_no_is_not_lost_among_indices():
    result = single("site,index,detected\na,2,\na,,no\nb,,yes\nb,0,\nb,,\nc,0,0\nc,0,perhaps")
    assert sites(result) == [("a", 2, True), ("b", 2, True), ("c", 2, False)]
    assert "index-disagrees" not in codes(result)


@pytest.mark.parametrize(("cells", "heard"), [("1,no", True), ("0,yes", False)])
def test_an_index_that_disagrees_with_detected(cells, heard):
    result = single(f"site,index,detected\na,1,1\na,3,1\nb,0,0\nb,{cells}")
    assert "row 5" in note(result, "index-disagrees")
    assert sites(result)[1] == ("b", 2, heard)


def test_a_blank_route_does_not_split_a_site():
    assert sites(single("route,site,index\nR,a,1\n,a,1\nS,b,0\n,b,0")) == [
        ("a", 2, True),
        ("b", 2, False),
    ]


def test_the_same_stop_on_two_routes_is_two_sites():
    result = single("route,site,index\nR,1,1\nR,1,1\nS,1,0\nS,1,0\n,1,1")
    assert sites(result) == [("1", 1, True), ("R 1", 2, True), ("S 1", 2, False)]


def test_dates_give_the_year_and_the_day():
    rows = "a,2024-03-01,1\na,2024-12-31,0\nb,2024-03-01,1\nb,2024-12-31,1\nc,2024-03-01,0"
    result = single(f"site,date,index\n{rows}", models=[{"p": "day_of_year"}])
    assert result.summary.startswith("In 2024, occupancy")
    assert result.table("estimates").column("group")[1:] == ["day_of_year 61", "day_of_year 366"]


def test_impossible_coordinates_are_pointed_out():
    result = single("site,index,latitude,longitude\na,1,91,181\na,0,90,180\nb,1,,\nb,1,,")
    texts = " ".join(each.text for each in result.notes)
    assert "from -90 to 90" in texts and "from -180 to 180" in texts


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("site,year,index\na,2020,1\na,2020,0\nb,2121,1", "row 4.*over 100 years"),
        ("site,date,index\na,2020-05-01,1\na,2020-05-01,0", "row 3.*also in row 2"),
        ("site,date,index\na,2020-05-01,1\na,,0", 'row 3, column "date"'),
        ("site,species,index\na,toad,1\na,,0", 'row 3, column "species"'),
        ("site,index\na,\nb,", "no visit that can be used"),
    ],
)
def test_visits_that_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        single(text)
