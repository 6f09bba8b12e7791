"""From the start page and a MARK file to the life stage that matters most."""

from tests.acceptance.steps import import_file
from tests.support.user import shown


def test_a_mark_file_leads_to_the_best_stage_to_control(user, tmp_path):
    # Exactly the counts expected of 1,000 animals with survival 0.8 and capture 0.5.
    (tmp_path / "frogs.inp").write_text(
        "111 160;\n110 240;\n101 160;\n100 440;\n011 400;\n010 600;\n"
    )
    user.click("How well do they survive?")
    import_file(user, tmp_path / "frogs.inp")
    user.click("Fit")
    survival = user.page
    assert shown(survival, "models")["Model"][0] == "φ(.) p(.)"
    user.click("Use in matrix…")
    user.click("Create")
    user.pick(survival.dialog.rate, "s_adult")
    user.click("The intervals are years")
    user.click("Link")
    user.click("Go to the matrix")
    rates = user.page.view.result.table("rates").records()
    assert abs(next(each["value"] for each in rates if each["name"] == "s_adult") - 0.8) < 0.001
    assert "λ is most sensitive to s_adult" in user.page.view.summary.text()
