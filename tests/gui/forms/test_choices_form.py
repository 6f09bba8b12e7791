from core.analyses.catalogue import analysis_named
from core.project.results.choices import Choices
from gui.forms.offered_columns import offered_columns
from tests.support import hands


def test_lists_that_arrive_wait_until_an_open_list_below_them_is_closed(user, editor):
    panel = user.given("abundance.cohort", run=False)
    choices, below = panel.choices, panel.form.editors["occasions"].choice
    data = {"captures": editor.cells.sheet}
    columns = offered_columns(
        analysis_named(panel.analysis.name), data, options={}, choices=Choices()
    )
    choices.show_choices([], Choices())
    user.unfold(panel, below)
    user.click_on(below)
    top = below.mapTo(panel, below.rect().topLeft())
    choices.show_choices(columns, Choices())
    hands.settle()
    assert below.mapTo(panel, below.rect().topLeft()) == top
    user.press("Esc")
    assert choices.lists["pond"].isVisible()
