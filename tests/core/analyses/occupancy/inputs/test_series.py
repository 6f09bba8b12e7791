"""Which visits make a series, and in what order."""

import numpy as np

from tests.core.analyses.occupancy.plain import Surveys, note
from tests.core.analyses.occupancy.runs import trend
from tests.support.helpers import run
from tests.support.simulated import survey_sheet


def test_order_and_numbering_of_visits_change_nothing():
    rng = np.random.default_rng(5)
    sheet = survey_sheet(rng, sites=60, slope=0.7)
    order = rng.permutation(len(sheet))
    shuffled = {name: column[order] for name, column in sheet.columns.items()}
    shuffled["visit"] = np.array([str(9 - int(visit)) for visit in shuffled["visit"]], dtype=object)
    one, other = (
        run("occupancy.trend", {"surveys": s}, detection=["x"], replicates=100)
        for s in (sheet, sheet.with_columns(shuffled))
    )
    assert one.tables == other.tables


def test_visits_without_a_covariate_leave_every_model_and_are_counted():
    text = "site,visit,index,t\na,1,1,5\na,2,0,7\nb,1,1,\nc,1,0,4\nc,2,1,9\nc,3,1,"
    result = run("occupancy.single", {"surveys": text}, models=[{"p": "t"}, {"p": "1"}])
    assert result.values["sites"] == 2
    assert any("2 visits had no t" in note.text and "1 site" in note.text for note in result.notes)


def test_a_year_emptied_by_a_missing_covariate_is_named():
    surveys = Surveys(1, [0, 1, 2, 3])
    result = trend(
        surveys.data(t=np.where(surveys.year, surveys.x.astype(str), "")), detection=["t"]
    )
    assert note(result, "rows-dropped").endswith("So 2011 must count as not surveyed.")
    assert "from 2012 to 2014" in result.summary


def test_a_site_whose_only_detection_is_left_out_is_named_and_a_heading_keeps_its_unit():
    text = "site,visit,index,Air (C)\na,1,1,5\na,2,0,7\nb,1,1,\nb,2,0,6\nc,1,1,4\nc,2,1,\nc,3,0,3"
    result = run("occupancy.single", {"surveys": text}, models=[{"p": "Air_C"}])
    [warning] = [note for note in result.notes if note.code == "detections-dropped"]
    assert warning.changes_meaning
    assert warning.text.startswith(
        "1 site counts as silent despite a detection, since that visit had no Air (C): b."
    )
    assert result.table("models").texts()[0][1] == "Occupancy constant, detection by Air (C)"
