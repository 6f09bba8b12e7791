from tests.gui.pages.data_sets import added
from tests.support.two_species import weekly


def test_f1_opens_the_page_in_view_and_help_can_be_searched(user):
    added(user, weekly())
    user.given("abundance.jolly_seber", run=False)
    user.press("F1")
    help = user.window.help
    assert help.text.toPlainText().startswith("Jolly-Seber")
    user.press("Ctrl+F")
    user.type("TRANSIENTS 3.sr")
    titles = [help.list.item(row).text().strip() for row in range(help.list.count())]
    user.click_cell(help.list, titles.index("Goodness of fit"))
    assert help.text.toPlainText().startswith("Goodness of fit")
    user.type_into(help.search, "zebra")
    assert "No topic" in help.text.toPlainText()
