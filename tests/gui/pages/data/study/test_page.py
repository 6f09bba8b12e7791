from core.examples.projects import EXAMPLES
from core.project.memory.edits import AddDataSet, RemoveDataSet
from gui.widgets import dialogs
from tests.gui.pages.data.study.looking import click, field, imported, meaning, words_shown
from tests.gui.small_log import column, preview

LOG = """date,pond,species,tag,fate,zone
2024-05-01,North,Toad,A,,up
2024-05-01,North,Toad,B,zoo,up
2024-05-09,South,Newt,C,lab,down
2024-07-01,South,Toad,A,,down
2024-07-01,South,Toad,dunno,,down
"""
SLIP = """date,tag,recapture
2024-05-01,985121004512345,new
2024-05-02,985121004512345,recap
2024-05-03,985121005412345,recap
2024-05-03,77,recap
"""


def test_fates_are_asked_after_the_import_once_and_the_answers_are_kept(user, tmp_path):
    dialog = preview(user, tmp_path, LOG)
    assert (dialog.message.level, dialog.findings.isVisible()) == ("good", False)
    assert "1 question" in dialog.message.text
    user.click("Import")
    click(user, "zoo: Caught alive, not put back")
    assert "What became of" in words_shown(user)
    click(user, "lab: Found dead")
    assert "What became of" not in words_shown(user)
    user.press("Ctrl+Z")
    assert 'has "lab" under' in words_shown(user)
    user.press("Ctrl+Y")
    user.restart()
    tab = user.go("Data")
    user.click_tab(tab.pages, 1)
    assert "3 released, 1 not put back and 1 found dead." in words_shown(user)


def test_the_sheet_leads_to_the_page_and_nothing_is_worked_out_unseen(user, tmp_path):
    study = imported(user, tmp_path, LOG)
    tab = user.page
    user.click_tab(tab.pages, 0)
    user.click_cell(tab.editor.view, 0, 3)
    user.type("Z\n")
    user.wait()
    assert not study.is_current
    user.click("Settle in Study")
    assert words_shown(user).startswith("5 animals of 2 species in 2 ponds")


def test_a_slip_is_merged_or_kept_apart_and_either_is_taken_back(user, tmp_path):
    study = imported(user, tmp_path, SLIP)
    assert '"985121005412345": row 4; 2024-05-03' in words_shown(user)
    user.click("Merge")
    assert (study.account.log.animals, column(user, "tag")[2]) == (2, "985121005412345")
    click(user, "Decided")
    user.click("Take back")
    user.click("Keep apart")
    assert (study.account.log.animals, user.buttons("Merge")) == (3, [])
    user.click("Take back")
    assert len(user.buttons("Merge")) == 1


def test_any_two_tags_can_be_merged_and_f1_explains_the_page(user, tmp_path):
    study = imported(user, tmp_path, "date,tag\n2024-05-01,123\n2024-05-02,132\n2024-05-02,7")
    click(user, "Tags")
    user.type_into(field(user, "The tag to merge"), "132")
    user.type_into(field(user, "The tag to merge it into"), "124")
    click(user, "Merge two: tag")
    assert (study.account.log.animals, meaning(user).same) == (3, {})
    user.type_into(field(user, "The tag to merge it into"), "123")
    click(user, "Merge two: tag")
    assert (study.account.log.animals, meaning(user).same) == (2, {"tag": {"132": "123"}})
    user.press("F1")
    assert "field book" in user.window.help.text.toPlainText().splitlines()[0]


def test_a_recapture_never_seen_is_given_its_tag_or_shown_in_the_sheet(user, tmp_path):
    study = imported(user, tmp_path, SLIP)
    title = "Written down as known, but never seen before"
    user.answer_text("985121004512345")
    user.click("Keep apart")
    click(user, title, "The tag that was meant in row 5")
    assert study.account.log.animals == 2
    click(user, f"Go to row 4: {title}")
    view = user.page.editor.view
    assert (user.focus, view.currentIndex().row()) == (view, 2)


def test_hundreds_of_doubts_are_shown_a_few_at_a_time(user, tmp_path):
    rows = "".join(f"2024-05-01,{tag},recap\n" for tag in range(200))
    imported(user, tmp_path, f"date,tag,recapture\n{rows}")
    click(user, "Doubts", "Written down as known, but never seen before")
    assert len(user.buttons("Go to the row")) == 4
    user.click("Show more (196 left)")
    assert len(user.buttons("Go to the row")) == 24


def test_a_column_is_changed_and_one_that_is_needed_is_not_given_up(user, tmp_path):
    imported(user, tmp_path, LOG)
    click(user, "Columns")
    user.pick(field(user, "What zone describes"), "The night's search")
    assert meaning(user).describes == {"zone": "survey"}
    user.pick(field(user, "Column for Pond"), "zone")
    assert "down (3 animals) and up (2)" in words_shown(user)
    assert user.focus is field(user, "Column for Pond")
    assert user.project.undo_steps[-1].label == 'using "zone" for the pond'
    user.pick(field(user, "Column for Date"), "None")
    assert "cannot do without" in user.window.message.text
    assert field(user, "Column for Date").value == "date"


def test_seasons_tags_and_names_can_be_overruled(user, tmp_path):
    study = imported(user, tmp_path, LOG)
    click(user, "Species", "Seasons", "Tags")
    user.type_into(field(user, "The gap between seasons"), "many\n")
    assert "from 1 to 366" in user.window.message.text
    user.type_into(field(user, "The gap between seasons"), "30\t")
    assert "2024 May and 2024 Jul." in words_shown(user)
    assert user.focus is field(user, "The gap between sessions")
    user.pick(field(user, "Month in which a field year begins"), "June")
    user.type_into(field(user, "Day on which a field year begins"), "15\n")
    assert "2023/24 and 2024/25. A field year begins on 15 June." in words_shown(user)
    user.pick(field(user, "The time of searches"), "by day")
    user.type_into(field(user, "Another word for no tag"), "dunno\n")
    assert (study.account.log.animals, meaning(user).daytime) == (3, True)
    user.click("It is a tag")
    user.pick(field(user, "Whether codes are used again"), "is used again")
    assert study.account.log.animals == 5
    user.pick(field(user, "The species to merge"), "Newt")
    user.pick(field(user, "The species to merge it into"), "Toad")
    user.click("Merge these")
    assert words_shown(user).startswith("5 animals of Toad")


def test_a_survey_is_asked_its_threshold_and_its_silences_can_be_overruled(user, tmp_path):
    text = "site,date,species,score\nA,2024-05-01,Toad,0.9\nB,2024-05-01,Newt,0.2\n"
    study = imported(user, tmp_path, text)
    assert "from 0.2 to 0.9" in words_shown(user)
    user.type_into(field(user, "The score threshold"), "0,5")
    user.click("Use this score")
    assert "Newt (at 0 sites) and Toad (at 1 site)" in words_shown(user)
    assert [heard.visits for heard in study.account.survey.species] == [2, 2]
    click(user, "Silences")
    user.pick(field(user, "What a missing row means"), "was not surveyed")
    assert [heard.visits for heard in study.account.survey.species] == [1, 1]


def test_what_the_reader_assumed_stays_with_its_data_set_and_with_no_other(user, tmp_path):
    imported(user, tmp_path, "date,tag,SVL (cm)\n2024-05-01,A,4\n")
    user.click("Delete")
    user.press("Ctrl+Z")
    user.restart()
    user.click_tab(user.go("Data").pages, 1)
    assert "converted to mm" in words_shown(user)
    user.click("Delete")
    user.click("Type tonight's captures")
    user.click_tab(user.page.pages, 1)
    assert words_shown(user).startswith("No captures yet")
    assert "converted" not in words_shown(user)


def test_every_examples_data_sets_have_a_page(user):
    tab, workspace = user.go("Data"), user.window.workspace
    for example in EXAMPLES.values():
        datasets = example.contents().datasets
        workspace.edit("clear", [RemoveDataSet(id) for id in reversed(workspace.contents.datasets)])
        workspace.edit("add", [AddDataSet(dataset) for dataset in datasets.values()])
        user.click_tab(tab.pages, 1, wait=False)
        for place in range(len(datasets)):
            user.click_cell(tab.list, place)
            assert "Columns" in field(user, "Columns").text()
            assert tab.study.is_current


def test_what_remarks_tell_of_is_put_into_columns_that_the_log_did_not_have(user, tmp_path):
    text = """date,tag,notes
2024-05-01,A7,
2024-05-01,K2,
2024-05-02,K2,found dead by the road
2024-05-03,Z9,"retagged, was A7"
"""
    study = imported(user, tmp_path, text)
    user.pick(field(user, "The fate in row 4"), "Found dead")
    user.monkeypatch.setattr(dialogs, "ask_text", lambda *asked: asked[-1][0])
    user.click("Give its old tag…")
    assert (column(user, "fate")[2], column(user, "old_tag")[3]) == ("found dead", "A7")
    log = study.account.log
    assert (log.animals, log.captures, study.account.doubts) == (2, 3, [])


def test_what_was_understood_is_in_view_above_many_doubts(user, tmp_path):
    tags = [f"98512100{animal}4512{animal}" for animal in range(111, 999, 111)]
    rows = [f"2024-05-0{night},{tag}" for night in (1, 2) for tag in tags]
    rows += [f"2024-05-03,{tag.replace('45', '54')}" for tag in tags]
    study = imported(user, tmp_path, "\n".join(["date,tag", *rows]))
    assert len(study.account.lookalikes) == len(tags)
    for name in ("Species", "Seasons", "Tags", "Doubts"):
        assert not field(user, name).visibleRegion().isEmpty()


def test_a_slip_is_asked_about_once_and_says_what_each_animal_was_like(user, tmp_path):
    log = """date,tag,recapture,sex,length_mm
2024-05-01,985121004512345,new,F,61
2024-05-02,985121004512345,recap,F,62
2024-05-03,985121005412345,recap,M,48
"""
    imported(user, tmp_path, log)
    shown = words_shown(user)
    assert "1 likely slip. Nothing" in shown
    assert "sex F; 61 to 62 mm" in shown
    assert "sex M; 48 mm" in shown


def test_one_answer_gives_a_fate_to_every_row_with_the_same_remark(user, tmp_path):
    remarks = ["died in the bucket", "fat", "Died in the bucket", "found dead"]
    rows = [f"2024-05-01,T{animal},{remark}" for animal, remark in enumerate(remarks)]
    imported(user, tmp_path, "\n".join(["date,tag,notes", *rows]))
    user.pick(field(user, "The fate in rows 2 and 4"), "Caught alive")
    fates = user.project.contents.datasets[1].sheet.column("fate")
    assert fates.tolist() == ["removed", "", "removed", ""]
    user.press("Ctrl+Z")
    assert "fate" not in user.project.contents.datasets[1].sheet.columns


def test_a_misspelt_species_of_a_survey_can_be_merged(user, tmp_path):
    heard = ["Bullfrog", "Bullfrog", "Bulfrog", "Peeper"]
    rows = [f"S{site},2024-05-01,{species},1" for site, species in enumerate(heard)]
    study = imported(user, tmp_path, "\n".join(["site,date,species,detected", *rows]))
    click(user, 'Merge "Bulfrog" into "Bullfrog"')
    sites = {heard.name: heard.sites_detected for heard in study.account.survey.species}
    assert sites == {"Bullfrog": 3, "Peeper": 1}
    assert "The rows of one site and date are one visit." in words_shown(user)
