"""The buttons beside notes and refusals."""

from tests.gui.pages.data.study.looking import click, field
from tests.gui.pages.data_sets import added, parts
from tests.support.two_species import weekly

SIZE = "abundance.cohort"
OWN_NIGHTS = "date,pond,tag\n" + "\n".join(
    f"2024-05-{day:02},{pond},{pond}{animal}"
    for day, pond in enumerate("NSNS", 1)
    for animal in range(day, day + 12)
)


def test_ponds_with_their_own_nights_are_split_from_the_first_note(user):
    added(user, OWN_NIGHTS)
    panel = user.given(SIZE)
    assert "not every pond was searched" in panel.view.notes.texts[0]
    assert "split_by" not in panel.view.notes.texts[0]
    user.click("Each pond by itself")
    assert parts(panel) == ["pond N", "pond S"]
    assert panel.choices.lists["pond"].currentText() == "Each by itself"


def test_pooled_species_are_split_from_their_note(user):
    added(user, weekly())
    panel = user.given(SIZE)
    user.pick(panel.choices.lists["species"], "All together")
    user.click("Each species by itself")
    assert parts(panel) == ["newt", "toad"]


def test_a_refusal_leads_to_its_question_in_the_right_data_set(user):
    added(user, "date,tag,fate\n2024-05-01,A,zoo\n2024-05-01,B,\n2024-05-02,B,")
    user.window.workspace.remember("dataset", added(user, OWN_NIGHTS))
    panel = user.given(SIZE, 1)
    assert "recipe" not in panel.view.banner.text
    user.click("Open Study")
    click(user, "zoo: Found dead")
    user.show("Size")
    user.press("F5")
    assert user.page.view.result.table("estimates").column("caught") == [1, 1]


def test_a_note_leads_to_the_part_that_it_speaks_of(user):
    days = ("2023-12-20", "2024-01-05", "2024-12-20", "2025-01-05")
    added(user, "date,tag\n" + "\n".join(f"{day},{tag}" for day in days for tag in "ABC"))
    user.click_on(user.given(SIZE).view.notes.lesser.fold)
    user.click("Open Study")
    assert not field(user, "Month in which a field year begins").visibleRegion().isEmpty()


def test_a_notice_leads_to_the_study_that_it_names(user):
    added(user, OWN_NIGHTS)
    user.window.tell("warning", "Data > Study shows what was understood.")
    user.click("Open Study")
    assert user.page.study.isVisible()
