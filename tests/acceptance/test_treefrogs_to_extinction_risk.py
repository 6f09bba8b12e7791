"""From the treefrogs' weekly sizes, through the seasonal model, to their risk."""

from PySide6.QtGui import QGuiApplication

from core.vocabulary.questions import PROFILES
from tests.support.helpers import codes, run
from tests.support.user import shown


def test_from_the_example_to_a_risk_table(user):
    user.click("Green treefrogs, 2004")
    data = user.go("Data")
    user.click_tab(data.pages, data.pages.indexOf(data.tables))
    assert shown(data.tables.panel, "triangle")["New"][-1] == "155"

    weekly = user.show("Size")
    table = shown(weekly, "estimates")
    assert [table["Estimate"][week - 1] for week in (2, 11, 18)] == ["143", "1,429", "493"]
    assert table["Warning"][10] == "Few recaptures"
    user.click_point(weekly.view.figures["estimates"], "Occasion 11, 2004-08-26")
    assert weekly.view.figures["likelihood"].figure.series[1].x[0] == 1429
    user.unfold(weekly, interval := weekly.form.editors["interval"])
    user.pick(interval.choice, "Exact")
    assert shown(weekly, "estimates")["Upper 95%"][1] == "1,135"
    weekly.view.tables["estimates"].copy()
    assert "\t143\t53\t1135\t106.666" in QGuiApplication.clipboard().text()

    fit = user.given("seasonal.fit")  # as in the paper, and not as advised
    assert round(fit.view.result.values["loss"], 3) == 5.708
    assert all("Not determined" in each for each in shown(fit, "parameters")["Warning"])
    rates = {row["name"]: row["estimate"] for row in fit.view.result.table("parameters").records()}

    risk = user.given("seasonal.extinction", after=fit.key)
    expected = run("seasonal.extinction", parameters=rates, from_week=28).table("risk")
    assert shown(risk, "risk")["Risk"] == [f"{each:.3f}" for each in expected.column("probability")]
    assert risk.view.summary.text().startswith("The data determine none of the fitted rates")
    assert "the last estimate (2004-10-14)" in risk.view.summary.text()
    assert "not-identifiable" in codes(fit.view.result) & codes(risk.view.result)

    user.pick(risk.source, "Example: births by calling, outliers left out")
    user.pick(risk.pickers["Births"], "Calling weeks")
    assert "out of date" in risk.view.banner.text
    user.fill(risk, "paths", "10,000")
    user.click("Run")
    # From 40,000 paths of an independent implementation.
    assert abs(float(shown(risk, "risk")["Risk"][-1]) - 0.352) < 0.02
    assert "of a start with 100 breeders" in risk.view.summary.text()


def test_the_profiles_of_one_season_are_flat(user):
    user.click("Green treefrogs, 2004")
    fit = user.show("Seasonal fit")
    user.click("Ask next…")
    user.click(PROFILES.text)
    assert user.page.kept_request.continues == fit.key
    assert "flat" in user.page.view.summary.text()
