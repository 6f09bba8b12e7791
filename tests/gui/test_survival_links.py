"""Carrying survival into a matrix, with the mouse and keyboard."""

import numpy as np
import pytest

from tests.core.analyses.survival.plain import as_log, as_table, days_between, simulated


def imported(user, path, text):
    path.write_text(text)
    user.click("How well do they survive?")
    user.answer_file(path)
    user.click("Import a file…")
    user.click("Import")
    return user.go("Model fitting", "Survival")


def rates_of(user):
    result = user.go("Matrix & loops", "Model").view.result
    return {row["name"]: row["value"] for row in result.table("rates").records()}


def test_a_link_keeps_its_year_or_says_that_it_is_gone(user):
    user.click("Four ponds (simulated)")
    survival = user.go("Model fitting", "Survival")
    user.click_on(survival.form.editors["models"].ticks["phi", "time"])
    user.click("Fit")
    user.click("Use in matrix…")
    user.pick(survival.dialog.estimate, "pooled over pond, from 2022")
    user.pick(survival.dialog.rate, "adult,")
    user.click("Link")

    user.fill(survival, "first_date", "2021-01-01")
    user.click("Fit")
    estimates = survival.view.result.table("estimates").records()
    wanted = next(r for r in estimates if r["parameter"] == "phi" and r["date"][:4] == "2022")
    assert rates_of(user)["adult"] == pytest.approx(wanted["estimate"])

    user.go("Model fitting", "Survival")
    user.fill(survival, "last_date", "2022-12-31")
    user.click("Fit")
    matrix = user.go("Matrix & loops", "Model")
    assert "is gone" in matrix.view.banner.text
    user.click("Bring up to date")
    banner = matrix.view.banner.text
    assert "The survival estimate that adult follows is gone" in banner
    assert "from 2022-05-06" in banner


def test_nightly_survival_is_linked_by_the_year_whatever_the_option_says(user, tmp_path):
    nights = [f"{year}-05-{day}" for year in (2019, 2020, 2021) for day in (10, 11, 12)]
    frogs = simulated(1, np.arange(600) % 6, 0.4 ** (days_between(nights) / 365.25), 0.4)
    survival = imported(user, tmp_path / "frogs.csv", as_log(frogs, nights))
    user.fill(survival, "interval_years", "1")
    user.click("Fit")
    assert any("The dates were followed" in text for text in survival.view.notes.texts)
    user.click("Use in matrix…")
    user.click("Create")
    user.pick(survival.dialog.model, "φ(.) p(.)")
    assert survival.dialog.estimate.currentText().startswith("every occasion: 0.997")
    user.pick(survival.dialog.rate, "s_adult")
    user.click("Link")
    assert rates_of(user)["s_adult"] == pytest.approx(0.4, abs=0.06)


def test_a_c_hat_that_transients_caused_is_taken_back_once_they_are_modelled(user, tmp_path):
    first = np.arange(900) % 4
    frogs = simulated(2, first, np.where(first[:, None] == np.arange(4), 0.4, 0.9), 0.5)
    survival = imported(user, tmp_path / "frogs.csv", as_table(frogs))
    user.click("Fit")
    user.click("Apply ĉ")
    assert survival.saved_run.options["c_hat"] > 3
    user.click_on(survival.form.editors["models"].ticks["phi", "tsm"])
    user.click("Fit")
    user.click("Apply ĉ")
    assert survival.saved_run.options["c_hat"] < 1.5
