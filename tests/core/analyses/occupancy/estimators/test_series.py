"""Covariates by site and by year, and data that cannot support a model."""

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import Surveys, near
from tests.support.helpers import run


def test_site_and_year_covariates_of_the_rates():
    """With nothing missed, each rate is a plain share."""
    surveys = Surveys(4, [0, 1, 2], sites=80, p=1 - 1e-9, missed=0)
    wet = np.arange(80) < 30
    data = surveys.data(kind=np.where(wet, "wet", "dry")[surveys.site], rain=surveys.year**2 + 3)
    result = run("occupancy.dynamic", data, models=[{"gamma": "rain", "epsilon": "kind"}])
    before, after = surveys.heard[:-1], surveys.heard[1:]
    gains = [after[t][~before[t]].mean() for t in (0, 1)]
    losses = [1 - after[before & among].mean() for among in (~wet, wet)]
    table = result.table("estimates")
    assert table.column("estimate")[1:5] == near([*gains, *losses], 1e-4)
    assert table.column("group")[1:5] == ["rain 3", "rain 4", "kind dry", "kind wet"]


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ("a,2024,1,1\na,2024,1,0", "row 3.*also in row 2"),
        ("a,2024,1,1\nb,2024,1,0", "more than one visit"),
        ("a,2024,1,0\na,2024,2,0", "no detections"),
        ("a,2024,1,1\na,,2,0", 'row 3, column "year"'),
    ],
)
def test_data_that_cannot_support_a_model(rows, wanted):
    with pytest.raises(InputError, match=wanted):
        run("occupancy.single", {"surveys": f"site,year,visit,index\n{rows}"})
