"""From the start page and some nights of captures to the number of animals."""


def test_two_nights_of_captures_give_a_population_size(user):
    user.click("Type tonight's captures")
    user.type("2 May 2025" + "\n" * 6 + "".join(f"A{n}\n40\n" for n in range(10)))
    user.click("Enter a night")
    user.click("Enter a night")
    tags = ["A1", "A2", "A3", "B1", "B2", "B3", "B4"]
    user.type("3 May 2025" + "\n" * 6 + "".join(f"{tag}\n40\n" for tag in tags))
    user.go("Start")
    user.click("How many animals are there?")
    # Marked × caught / recaptured is 10 × 7 / 3.
    assert "23 animals" in user.page.view.summary.text()


def test_marks_that_die_are_drawn_beside_the_papers_estimate(user):
    user.click("Tagged frogs (simulated)")
    assert any(
        "Marks that die" in text for text in user.go("Estimation", "Weekly size").view.notes.texts
    )
    panel = user.go("Estimation", "Marks that die")
    user.run(panel)
    values = panel.view.result.values
    assert values["weekly_survival_lower"] < 0.93 < values["weekly_survival_upper"]
    last = panel.view.result.table("estimates").records()[-1]
    assert last["estimate"] < 0.7 * last["uncorrected"]
