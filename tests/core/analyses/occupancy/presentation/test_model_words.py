"""How a model's sentence tells of a covariate. Nothing is missed, so the shares are plain."""

import pytest

from tests.core.analyses.occupancy.runs import single


@pytest.mark.parametrize(
    ("occupied", "said"),
    [
        ((5, 20, 35), "It rises with depth."),
        ((35, 20, 5), "It falls with depth."),
        ((18, 20, 22), "It may rise with depth."),
        ((20, 20, 20), "It hardly changes with depth."),
    ],
)
def test_a_course_is_stated_only_as_firmly_as_its_band_allows(occupied, said):
    rows = [
        f"{depth},{n < count:d},{n < count:d}"
        for depth, count in enumerate(occupied)
        for n in range(40)
    ]
    result = single(rows, "depth,y1,y2", models=[{"psi": "depth"}])
    assert f"on average. {said}" in result.summary
    assert result.models[0].summary.startswith("Occupancy averages 50% (95% interval")
