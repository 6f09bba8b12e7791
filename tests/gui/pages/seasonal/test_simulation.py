from core.analyses.seasonal.inputs.options import preset_rates


def test_typing_over_a_fits_rate_still_looks_ahead_from_its_last_week(user):
    user.click("Four seasons (simulated)")
    user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    projection = user.go("Simulation", "Projection")
    assert projection.view.figures["frogs"].figure.x_label.endswith("last estimate (week 185)")
    user.fill(projection, "parameters.a3", "0.85")
    assert projection.source.currentText() == "Typed values"
    assert "of week 185 (21 October in season 4)" in projection.view.summary.text()
    assert "come from a fit" not in projection.view.result.methods


def test_simulations_share_their_model_and_explain_bad_values(user):
    projection = user.go("Simulation", "Projection")
    user.pick(projection.source, "Paper: uniform births, all data")
    assert "dies out" in projection.view.summary.text()
    user.fill(projection, "parameters.a2", "1.2")
    assert "a2" in projection.view.banner.text
    assert projection.view.result is None
    user.fill(projection, "parameters.a2", "0,999")
    sensitivity = user.go("Simulation", "Sensitivity")
    assert sensitivity.source.currentText() == "Typed values"
    assert sensitivity.request().options["parameters"] == {
        **preset_rates("uniform_all"),
        "a2": 0.999,
    }
