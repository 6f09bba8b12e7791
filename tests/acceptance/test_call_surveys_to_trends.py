"""From call surveys to the species that are declining."""

import numpy as np

from tests.acceptance.steps import import_file
from tests.support.simulated import survey_sheet
from tests.support.user import shown


def test_call_surveys_show_which_species_is_declining(user, tmp_path):
    rng, lines = np.random.default_rng(1), ["Species,Site,Year,Visit,Index"]
    for name, gamma, epsilon in (("toad", 0.02, 0.25), ("peeper", 0.3, 0.02)):
        found = survey_sheet(rng, psi=0.6, gamma=gamma, epsilon=epsilon).columns
        columns = (found[key] for key in ("site", "year", "visit", "index"))
        lines += [",".join((name, *row)) for row in zip(*columns, strict=True)]
    (tmp_path / "calls.csv").write_text("\n".join(lines))
    import_file(user, tmp_path / "calls.csv")
    user.click("Which species are declining?")
    table = shown(user.page, "trends")
    assert dict(zip(table["Species"], table["Trend"], strict=True))["toad"] == "Falling"
    assert float(table["Yearly change"][table["Species"].index("peeper")]) > 0
    assert "Falling: toad (" in user.page.view.summary.text()


def test_route_sheets_give_a_grid_of_trends_and_a_new_night_is_checked(user):
    user.click("Call surveys (simulated)")
    trends = user.page
    table = shown(trends, "trends")
    verdicts = dict(
        zip(zip(table["Species"], table["Region"], strict=True), table["Trend"], strict=True)
    )
    # The simulation's truth.
    assert verdicts["green_frog", "Coast"] == verdicts["wood_frog", "Hills"] == "Falling"
    assert (verdicts["green_frog", "Hills"], verdicts["spadefoot", "Hills"]) == (
        "Rising",
        "Too few data",
    )
    user.click_point(trends.view.figures["grid"], "green_frog, Coast")
    assert (
        trends.view.figures["trajectory"].figure.choice
        == trends.view.figures["map"].figure.choice
        == "green_frog, Coast"
    )

    data = user.go("Data")
    user.click_tab(data.pages, data.pages.indexOf(data.route_entry))
    user.click_on(data.route_entry.lines["route"])
    user.type("H1\t2025-04-20\t21:00\t22:30\t1\t0\tV\t11\t2031")
    assert list(data.editor.cells.sheet.rows())[-1] == (
        "H1",
        "1",
        "2025-04-20",
        "21:00",
        "22:30",
        "11",
        "1",
        "0",
        "V",
        "2",
        "0",
        "3",
        "1",
    )
    user.click_tab(data.pages, data.pages.indexOf(data.protocol))
    assert shown(data.protocol.panel, "excluded")["Why"][-1] == "Temperatures at 1 stop"
    assert "out of date" in user.show("Trend").view.banner.text
