from tests.support.helpers import run

LOG = """date,species,tag
2024-05-01,toad,A
2024-05-01,toad,B
2024-05-01,newt,A
2024-05-08,toad,A
2024-05-15,toad,A
"""


def test_animals_and_recaptures_are_compared():
    result = run("captures.summary", {"captures": LOG}, split_by="species")
    assert [row[:3] for row in result.tables[0].rows] == [("newt", 1, 0), ("toad", 2, 2)]
    assert result.summary == (
        "toad: 2 animals caught, with 2 recaptures. newt: 1 animal caught, with 0 recaptures."
    )
