"""From the start page and a MARK file to the life stage that matters most."""

from tests.acceptance.steps import SURVIVAL, import_file


def test_a_mark_file_leads_to_the_best_stage_to_control(user, tmp_path):
    # Exactly the counts expected of 1,000 animals with survival 0.8 and capture 0.5.
    (tmp_path / "frogs.inp").write_text(
        "111 160;\n110 240;\n101 160;\n100 440;\n011 400;\n010 600;\n"
    )
    import_file(user, tmp_path / "frogs.inp")
    user.click(SURVIVAL)
    survival = user.page
    assert survival.view.result.table("models").column("name")[0] == "φ(.) p(.)"
    user.click("Use in matrix…")
    user.click("Create")
    user.pick(survival.dialog.rate, "s_adult")
    user.click("The intervals are years")
    user.click("Link")

    # Other animals, with survival 0.4, are fitted in the meantime.
    (tmp_path / "toads.inp").write_text(
        "111 40;\n110 160;\n101 40;\n100 760;\n011 200;\n010 800;\n"
    )
    user.go("Start")
    import_file(user, tmp_path / "toads.inp")
    user.click(SURVIVAL)
    assert "0.40" in user.page.view.summary.text()
    user.press("F5")
    assert user.show("Growth").view.banner.text == ""
    rates = user.page.view.result.table("rates").records()
    assert abs(next(each["value"] for each in rates if each["name"] == "s_adult") - 0.8) < 0.001
    assert "λ is most sensitive to s_adult" in user.page.view.summary.text()
