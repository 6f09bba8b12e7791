"""What is on the screen is what is fitted."""

import pytest
from PySide6.QtWidgets import QToolButton

from tests.support.user import layout_items, shown


@pytest.fixture
def models(user):
    user.click("Four ponds (simulated)")
    return user.go("Model fitting", "Survival").form.editors["models"]


def listed(models):
    return [(model["phi"], model["p"]) for model in models.value()]


def remove_row(user, models, place):
    user.click_on(list(models.rows)[place].findChild(QToolButton))


def test_a_tick_is_fitted_and_another_makes_the_result_out_of_date(user, models):
    user.click_on(models.ticks["phi", "pond"])
    user.click("Fit")
    assert shown(user.page, "models")["Model"] == ["φ(pond) p(.)"]
    user.click("Add this model")
    user.click_on(models.ticks["p", "effort"])
    assert "out of date" in user.page.view.banner.text
    user.click("Fit")
    assert set(shown(user.page, "models")["Model"]) == {"φ(pond) p(.)", "φ(pond) p(effort)"}


@pytest.mark.parametrize("page", ["One season", "Several seasons"])
def test_each_occupancy_page_asks_for_its_ticks(user, page):
    user.click("Call surveys (simulated)")
    panel = user.go("Model fitting", page)
    user.click_on(panel.form.editors["models"].ticks["p", "day_of_year"])
    assert [model["p"] for model in panel.request().options["models"]] == ["day_of_year"]


def test_one_row_follows_the_ticks(user, models):
    for tick in (("phi", "pond"), ("phi", "time")):
        user.click_on(models.ticks[tick])
    assert listed(models) == [("pond + time", "1")]
    user.click_on(models.crossed)
    assert listed(models) == [("pond * time", "1")]
    for tick in (("phi", "pond"), ("phi", "time")):
        user.click_on(models.ticks[tick])
    assert listed(models) == []


def test_ticks_go_with_their_row(user, models):
    pond = models.ticks["phi", "pond"]
    for undoing in (
        lambda: remove_row(user, models, 0),
        lambda: user.click("Clear"),
        lambda: user.type_into(next(iter(models.rows.values()))["phi"].line, "tsm"),
    ):
        user.click_on(pond)
        undoing()
        assert not pond.isChecked()
    user.click_on(pond)
    assert listed(models) == [("tsm", "1"), ("pond", "1")]


def test_pressing_tab_and_removing_models_leaves_no_freed_layout_item(user, models):
    for _ in range(2):
        user.click("Usual set", wait=False)
        user.type("\t" * 5)
        assert layout_items() == []
        for _ in range(len(models.rows) - 2):
            user.click_on(next(iter(models.rows)).findChild(QToolButton), wait=False)
        assert len(listed(models)) == 2
