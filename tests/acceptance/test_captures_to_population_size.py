"""From the start page and some nights of captures to the number of animals."""

import pytest

from tests.acceptance.steps import choose_method


def test_two_nights_of_captures_give_a_population_size(user):
    user.click("Type tonight's captures")
    user.type("2 May 2025" + "\n" * 6 + "".join(f"A{n}\n40\n" for n in range(10)))
    user.click("Enter a night")
    user.click("Enter a night")
    tags = ["A1", "A2", "A3", "B1", "B2", "B3", "B4"]
    user.type("3 May 2025" + "\n" * 6 + "".join(f"{tag}\n40\n" for tag in tags))
    user.go("Start")
    user.click("How many animals are there?")
    assert "14 were seen" in user.page.view.summary.text()
    choose_method(user, "abundance.cohort")
    # Marked × caught / recaptured is 10 × 7 / 3.
    assert "23 animals" in user.page.view.summary.text()


def test_marks_that_die_are_drawn_beside_the_papers_estimate(user):
    user.click("Tagged frogs (simulated)")
    panel = user.page
    assert panel.analysis.name == "abundance.open_cohort"
    values = panel.view.result.values
    assert values["weekly_survival_lower"] < 0.93 < values["weekly_survival_upper"]
    last = panel.view.result.table("estimates").records()[-1]
    assert last["estimate"] < 0.7 * last["uncorrected"]
    choose_method(user, "abundance.cohort")
    assert user.page.view.result.table("estimates").records()[-1]["estimate"] == pytest.approx(
        last["uncorrected"]
    )
    notes = user.page.view.result.notes
    cure = next(cure for note in notes for cure in note.cures if cure.analysis)
    user.click(cure.label)
    assert (user.page.key, user.page.analysis.name) == (panel.key, cure.analysis)
    assert user.page.view.result.values["yearly_survival_upper"] > 0.93**52
