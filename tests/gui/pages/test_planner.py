from tests.core.analyses.occupancy.runs import counted


def test_a_plan_waits_starts_from_a_named_result_and_says_when_it_differs(user, tmp_path):
    """Nothing is missed: toads are at 30 of 40 sites, and newts at 8."""
    path = tmp_path / "calls.csv"
    path.write_text(counted(("toad", "", [30]), ("newt", "", [8]))["surveys"])
    user.answer_file(path)
    user.menu("Import a file…")
    user.click("Import")
    source = user.ask("What share of the sites is occupied?").key
    plan = user.ask("How much effort do I need to detect a decline?")
    assert (plan.saved_run, plan.start_from.currentText()) == (None, "My own guesses")

    user.pick(plan.start_from, "Occupancy by species: toad")
    assert plan.standing.text().startswith(
        "From “Occupancy by species: toad”: occupancy now 0.75 and detection on a visit 0.99."
    )
    assert plan.saved_run is None
    user.fill(plan, "occupancy", "0.5")
    assert plan.standing.text().count("which gives occupancy now 0.75.") == 1
    user.click("Use its numbers")
    assert not user.buttons("Use its numbers")
    for path, text in (("years", "6"), ("visits", "2"), ("replicates", "5")):
        user.fill(plan, path, text)
    user.run(plan)
    assert "from an occupancy of 75%" in plan.saved_run.result.summary
    assert (plan.kept_request.continues, plan.kept_request.part) == (source, {"species": "toad"})

    user.show("Occupancy by species")
    user.press("Delete")
    plan = user.show("Plan for a decline")
    assert "is gone" in plan.standing.text()
    assert plan.kept_request.options["occupancy"] == 0.75
