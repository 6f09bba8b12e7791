"""The groups in which a parameter is given."""

import pytest

from tests.core.analyses.occupancy.runs import single


@pytest.mark.parametrize(
    ("depths", "groups"), [((2, 7), ["depth 2", "depth 7"]), ((2, 3, 7), [None])]
)
def test_a_covariate_with_two_values_is_two_groups(depths, groups):
    rows = [f"{depth},{h}" for depth in depths for h in ("1,1,0", "1,1,1", "0,0,0", "0,0,0")]
    result = single(rows, "depth,y1,y2,y3", models=[{"psi": "depth"}])
    assert result.table("estimates").column("group") == [*groups, None]


@pytest.mark.parametrize(("kinds", "named"), [(4, True), (5, False)])
def test_only_a_few_groups_are_named_in_the_sentence(kinds, named):
    rows = [f"k{n},{h}" for n in range(kinds) for h in ("1,1,0", "1,1,1", "0,0,0", "0,0,0")]
    result = single(rows, "kind,y1,y2,y3", models=[{"psi": "kind"}])
    assert ("for kind k0" in result.summary) == named
