import random

import pytest

from tests.support.helpers import run

TRUTH = {"dry": 0.3, "wet": 0.8}


def surveys():
    """Simulated: 80 sites of each habitat, which keep their state for five years."""
    rng, rows = random.Random(2), ["site,date,habitat,detected"]
    for habitat, share in TRUTH.items():
        for site in range(80):
            for year in range(2020, 2025):
                for day in (1, 8, 15, 22):
                    heard = site < 80 * share and rng.random() < 0.5
                    rows.append(f"{habitat}{site},{year}-05-{day:02},{habitat},{int(heard)}")
    return {"surveys": "\n".join(rows)}


@pytest.mark.parametrize(
    ("name", "options"), [("occupancy.single", {"year": 2024}), ("occupancy.dynamic", {})]
)
def test_each_habitats_occupancy_is_near_the_truth(name, options):
    result = run(name, surveys(), split_by="habitat", **options)
    rows = result.table("compared").records()
    assert {row["habitat"]: row["occupancy"] for row in rows} == pytest.approx(TRUTH, abs=0.06)
    assert "2024" in result.summary
    assert result.figures[0].y_range == (-0.03, 1.03)


def test_trends_are_drawn_against_no_change():
    result = run("occupancy.trend", surveys(), split_by="habitat", replicates=50)
    assert result.table("compared").column("change") == pytest.approx([0, 0], abs=0.03)
    assert result.table("compared").column("change") == result.table("trends").column("change")
    assert result.figures[0].series[0].y.tolist() == [0]


def test_intervals_from_years_counted_as_sites_are_compared_with_that_doubt():
    result = run("occupancy.single", surveys(), split_by="habitat")
    assert result.table("compared").column("warning") == ["Years counted as sites"] * 2
