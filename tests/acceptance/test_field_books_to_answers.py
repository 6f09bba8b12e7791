"""Published field books go from the start page to a right answer, with two questions at most."""

import csv
import re

import pytest
from PySide6.QtWidgets import QPushButton

from core.vocabulary.questions import OCCUPANCY
from tests.support.helpers import SHARED, needs_shared

pytestmark = needs_shared
FIELD = SHARED / "data" / "field"
LOGS = {  # the columns that make an animal, the tag last; and the answers to click
    "sparcnet_salamander_final.csv": (("species", "plot", "id"), ["Yes, each pond has its own"]),
    "leconte-20152018-captures.csv": (("pit_tag_ref",), ["location", "Caught alive, not put"]),
    "treasure-captures-swabs.csv": (("pit_tag_ref",), []),
    "snarl_70550_capture.csv": (("pit_tag_id",), []),
    "mrmr_capture-example.csv": (("pit_tag_id",), []),
    "BorealToad_CaptureRecapture.csv": (("Tag",), []),
    "BorealToad_Dispersal.csv": (("Tag",), []),
}
SURVEYS = {
    "Salamander_Wildfire.csv": "Transect",
    "bogfrog_bf_surveys.csv": "SiteID",
    "bombina_occ_sessions_SVF.txt": "ID_carre",
}


def rows_of(name):
    with (FIELD / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t" if name.endswith(".txt") else ","))


def understood(user, name, answers=()):
    """Import a file from the start page. Any question beyond these answers stops it."""
    user.go("Start")
    user.answer_file(FIELD / name)
    user.click("Import a file…")
    answers, tab = list(answers), user.page
    if tab.dialog.message.buttons:
        user.click(answers.pop(0))
    user.click("Import")
    for answer in answers:
        buttons = tab.study.findChildren(QPushButton)
        [button] = [one for one in buttons if one.isVisible() and one.text().startswith(answer)]
        user.click_on(button)
    account = tab.study.account
    assert tab.study.isVisible()
    assert (account.questions, account.faults, account.faults_of_nights) == (0, [], [])
    return account


@pytest.mark.parametrize("name", LOGS)
def test_a_log_has_the_animals_that_a_plain_count_gives(user, name):
    (*others, tag), answers = LOGS[name]
    assert len(answers) <= 2
    animals = {
        (*(row[column] for column in others), re.sub(r"\s", "", row[tag]).upper())
        for row in rows_of(name)
        if row[tag] not in ("", "NA")
    }
    assert understood(user, name, answers).headline.startswith(f"{len(animals):,} animals")
    result = user.given("captures.summary").view.result
    parts = [part.result for part in result.parts if part.result] or [result]
    assert sum(part.values["animals"] for part in parts) == len(animals)


@pytest.mark.parametrize("name", SURVEYS)
def test_a_survey_has_the_sites_that_a_plain_count_gives(user, name):
    sites = {row[SURVEYS[name]] for row in rows_of(name)}
    assert set(understood(user, name).survey.sites) == sites
    if "Year" not in rows_of(name)[0]:
        user.click(OCCUPANCY.text)
        assert user.page.view.result.values["sites"] == len(sites)


def test_a_list_of_surveys_adds_its_nights_to_its_log(user):
    understood(user, "mrmr_capture-example.csv")
    study = understood(user, "mrmr_survey-example.csv").log.study
    surveys = rows_of("mrmr_survey-example.csv")
    dates = {row["survey_date"] for row in surveys if row["survey_duration"] != "0"}
    dates |= {row["survey_date"] for row in rows_of("mrmr_capture-example.csv")}
    assert study.nights.size == len(dates)


def test_no_file_is_left_out():
    names = {path.name for path in FIELD.iterdir()} - {"SOURCES.md", "mrmr_survey-example.csv"}
    assert names == {*LOGS, *SURVEYS}
