"""Leaving points out of a fit, and setting fits side by side."""

from PySide6.QtWidgets import QApplication

from tests.core.analyses.seasonal.studies import SIZES, WEEKS, all_but, by_week
from tests.gui.pages.data_sets import added
from tests.support.user import shown


def test_a_click_leaves_a_point_out_of_a_copy_and_the_fits_compare(user):
    id = added(user, by_week(WEEKS, SIZES)["estimates"], ["estimates"])
    first = user.given("seasonal.fit", id, fixed=all_but("a3"), starts=2)
    user.click("Fits side by side…")
    user.click("Make a copy")
    copy = user.page
    user.click_point(copy.view.figures["fit"], "17")
    assert (first.saved_run.result.values["n"], copy.view.result.values["n"]) == (10, 9)

    user.click("Fits side by side…")
    dialog = QApplication.activeModalWidget()
    fits = shown(dialog, "fits")
    assert (fits["Fit"], fits["Points"]) == (["Seasonal fit", "Seasonal fit (2)"], ["10", "9"])
    user.click_cell(dialog.fits, 0)
    user.press("Space")
    assert shown(dialog, "fits")["Points"] == ["9"]
    user.click("Close")

    user.press("Ctrl+Z")
    assert "exclude" not in copy.kept_request.options
    user.press("Ctrl+Y")
    user.click_point(copy.view.figures["fit"], "17")
    assert copy.view.result.values["n"] == 10
