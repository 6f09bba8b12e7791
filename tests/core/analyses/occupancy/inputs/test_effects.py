"""Which columns could be effects."""

from core.analyses.occupancy.inputs.effects import effects_in
from core.analyses.occupancy.inputs.visits import whole_survey
from tests.support.helpers import read


def test_labels_remarks_and_constants_are_no_effects():
    head = "site,year,visit,index,habitat,Water depth,wind,record_id,notes,country,photo"
    rows = [
        f"{site},{year},{visit},1,{'ab'[site % 2]},{site + year},{visit},{site}{year}{visit},"
        f"{'xy'[visit % 2]},UK,p{site}{year}{visit}.jpg"
        for site in range(4)
        for year in (2020, 2021)
        for visit in (1, 2)
    ]
    visits = whole_survey({"surveys": read("\n".join([head, *rows]), ("surveys",))})
    assert {effect.name: effect.unit for effect in effects_in(visits)} == {
        "habitat": "site",
        "Water_depth": "site and year",
        "wind": "visit",
    }
