"""Each simulation has rates of its own: a fit's, typed ones, or a paper's example."""

from core.analyses.seasonal.inputs.options import preset_rates
from core.vocabulary import questions
from tests.core.analyses.seasonal.studies import RATES, SIZES, WEEKS, by_week
from tests.gui.pages.data_sets import added


def test_typing_over_a_fits_rate_still_looks_ahead_from_its_last_week(user):
    id = added(user, by_week(WEEKS, SIZES)["estimates"], ["estimates"])
    fit = user.given("seasonal.fit", id, fixed=RATES, clutch=900)
    ahead = user.given("seasonal.sensitivity", after=fit.key, weeks=5)
    user.fill(ahead, "parameters.a3", "0.85")
    assert ahead.source.currentText() == "Rates that I type"
    used = ahead.saved_run.options
    assert (used["from_week"], used["clutch"], used["parameters"]["a3"]) == (66, 900, 0.85)
    assert "given, and not fitted" in ahead.view.summary.text()
    user.pick(ahead.source, "Example: even births, all")
    assert ahead.kept_request.options == {"weeks": 5, "preset": "uniform_all"}


def test_nothing_runs_until_rates_are_chosen_and_no_choice_passes_to_another_result(user):
    ahead = user.ask(questions.OUTLOOK.text)
    user.fill(ahead, "weeks", "60")
    user.press("Ctrl+R")
    assert not user.project.contents.runs
    assert ahead.view.banner.text.startswith("Choose the rates")

    user.pick(ahead.source, "Example: even births, all")
    assert "not your data" in ahead.about_source.text()
    assert "not your data" in ahead.view.summary.text()
    user.fill(ahead, "parameters.a2", "1.2")
    assert "Non-breeder survival (a2)" in ahead.view.banner.text
    user.fill(ahead, "parameters.a2", "0,999")
    assert ahead.kept_request.options["parameters"] == {**preset_rates("uniform_all"), "a2": 0.999}

    risk = user.ask(questions.RISK.text)
    assert (risk.source.currentText(), risk.saved_run) == ("Choose…", None)
    user.fill(risk, "years", "1")
    user.pick(risk.source, "Example: even births, outliers")
    assert risk.saved_run.options["preset"] == "uniform_trimmed"
    user.pick(risk.method.choice, "Few animals", wait=False)
    assert risk.kept_request.options == {"preset": "uniform_trimmed"}
