import pytest

from tests.gui.pages.matrix.building import new_model


def test_the_pages_share_one_time_step(user):
    new_model(user, "a, b", "Leslie")
    user.fill(user.go("Matrix & loops", "Scenarios"), "step_years", "0.5")
    model = user.go("Matrix & loops", "Model")
    assert model.view.result.values["yearly_lambda"] == pytest.approx(0.5)  # λ² = 1 × 0.5
    assert user.go("Matrix & loops", "Bootstrap").request().options["step_years"] == 0.5
    user.fill(user.page, "step_years", "")
    assert "step_years" not in user.go("Matrix & loops", "Scenarios").request().options
