def test_a_suggestion_reached_with_an_arrow_counts(user):
    user.click("Tagged frogs (simulated)")
    panel = user.go("Estimation", "Weekly size")
    user.fill(panel, "pond", "No")
    user.press("Down")
    user.press("Tab")
    assert panel.saved_run.options["pond"] == "North"
