"""Control methods, by the paper's index and by a projection of the removals."""

import numpy as np
import pytest

from core.basics.errors import InputError
from resources import EXAMPLES
from tests.core.analyses.matrix.models import UNMARKED_BULLFROG, by, figure, model, said
from tests.support.helpers import codes, run

MATRIX = np.array([[0, 0, 180], [0.02, 0.15, 0], [0, 0.15, 0.6]])


FROG = model([[0, 0, 180], ["s_tad", 0.15, 0], [0, 0.15, "sa"]], s_tad=0.02, sa=0.6)


def control(*rows, data=FROG):
    methods = "\n".join(["method,rate,stage,catch_per_hour", *rows])
    return run("matrix.control", data | {"methods": methods})


def test_hours_by_value_equal_a_projection_of_the_removals():
    result = control("hand,sa,c,2", "net,s_tad,a,200")
    later = np.linalg.matrix_power(MATRIX, 400)
    net, hand = (later @ [200, 0, 0]).sum(), (later @ [0, 0, 2]).sum()
    assert by(result, "methods", "method", "hours_by_value") == pytest.approx(
        {"hand": 1, "net": hand / net}
    )
    stable, worth = later[:, 0] / later[:, 0].sum(), later[0] / later[0, 0]
    slopes = np.array([worth[1] * stable[0], worth[2] * stable[2]]) / (worth @ stable)
    index = slopes * [200, 2] / stable[[0, 2]]
    assert result.table("methods").column("hours") == pytest.approx(index[0] / index)
    assert result.table("methods").column("sensitivity") == pytest.approx(slopes)
    assert result.table("methods").column("stable") == pytest.approx(stable[[0, 2]])
    assert result.table("methods").column("reproductive_value") == pytest.approx(worth[[0, 2]])
    assert "By the sensitivity index: net, hand. By reproductive value: hand, net." in said(
        result, "rankings-differ"
    )
    assert result.summary.startswith('For t.csv, "hand" does the most')
    assert result.summary.endswith(f'puts "net" first, at {index[0] / index[1]:.2g} times "hand".')
    assert 'worth 3.5 hours of the next best, "net".' in result.summary
    bars = figure(result, "methods", "By reproductive value")
    assert bars.y_names == ("hand", "net")
    assert bars.series[0].x == pytest.approx([100, 100 * net / hand])
    assert figure(result, "methods", "By the sensitivity index").series[0].x == pytest.approx(
        100 * index / index[0]
    )


@pytest.mark.parametrize(("catch", "differ"), [(708, True), (709, False), (13, True), (12, False)])
def test_the_rankings_differ_only_between_their_two_ties(catch, differ):
    assert ("rankings-differ" in codes(control("hand,sa,c,2", f"net,s_tad,a,{catch}"))) == differ


def test_ties_are_no_difference_and_a_repeated_name_is_told():
    result = control("hand,sa,c,2", "hand,sa,c,2")
    assert codes(result) == {"method-repeated"}
    assert "do about as much" in result.summary


def test_methods_that_do_nothing():
    data = model([[0, 3, 0], [0.4, 0.5, 0], [0, 0.2, 0.3]])
    result = control("idle,a > b,a,0", "old,c > c,c,5", "net,a > b,a,1", data=data)
    for column in ("hours", "hours_by_value"):
        assert by(result, "methods", "method", column) == {"net": 1, "idle": None, "old": None}
    assert said(result, "no-effect").count('for "idle" and "old"') == 2
    assert "worth" not in result.summary
    nothing = control("idle,sa,c,0")
    assert (nothing.summary, nothing.figures) == (
        "For t.csv, none of these methods lowers growth.",
        (),
    )
    with pytest.raises(InputError, match="λ is 0"):
        control("net,a > b,a,1", data=model([[0, 0], [0.5, 0]]))


def test_hours_of_control_are_near_the_papers():
    data = {**UNMARKED_BULLFROG, "methods": EXAMPLES / "bullfrog_control_methods.csv"}
    assert run("matrix.control", data).table("methods").column("hours") == pytest.approx(
        [1, 3.5, 8, 23, 160], rel=0.05
    )
