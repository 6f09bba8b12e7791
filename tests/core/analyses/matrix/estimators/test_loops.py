"""Loops share out the elasticities, as in the paper."""

import numpy as np
import pytest

from core.analyses.matrix.estimators import loops
from core.analyses.matrix.estimators.spectrum import Spectrum
from tests.core.analyses.matrix.models import PRINTED_BULLFROG, analyse, model_from
from tests.support.helpers import codes


def test_the_bullfrogs_loops_are_their_length_times_an_arc_of_their_own():
    """The recipe of Govindarajulu et al. (2005), who print 0.10, 0.77 and 0.13."""
    bullfrog, _ = model_from({"matrix": PRINTED_BULLFROG})
    spectrum = Spectrum(bullfrog.matrix())
    analysis, elasticity = loops.analyse_loops(spectrum), spectrum.elasticity
    slow_track, fast_track, adults = (0, 1, 2, 3, 4), (0, 1, 3, 4), (4,)
    assert analysis.loops == [slow_track, fast_track, adults]
    assert analysis.unique
    assert analysis.elasticities == pytest.approx(
        [5 * elasticity[2, 1], 4 * elasticity[3, 1], elasticity[4, 4]]
    )
    assert analysis.elasticities == pytest.approx([0.10, 0.77, 0.13], abs=0.007)


@pytest.mark.parametrize("seed", range(60))
def test_loops_share_out_the_elasticities_in_any_order(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(1, 8)
    matrix = np.where(rng.random((size, size)) < 0.4, np.exp(rng.normal(0, 2.5, (size, size))), 0)
    matrix[0, 0] += 0.1

    def shares(order):
        spectrum = Spectrum(matrix[np.ix_(order, order)])
        cycles = loops.find_loops(spectrum)
        named = (frozenset((order[a], order[b]) for a, b in loops.arcs(loop)) for loop in cycles)
        return dict(zip(named, loops.share_out(spectrum, cycles), strict=True))

    by_loop, rebuilt = shares(np.arange(size)), np.zeros_like(matrix)
    for arcs, share in by_loop.items():
        rebuilt[tuple(zip(*arcs, strict=True))] += share / len(arcs)
    assert min(by_loop.values()) >= 0
    assert sum(by_loop.values()) == pytest.approx(1)
    np.testing.assert_allclose(rebuilt, Spectrum(matrix).elasticity, atol=1e-9)
    assert shares(rng.permutation(size)) == pytest.approx(by_loop, abs=1e-9)


def test_the_range_of_a_loop_in_closed_form():
    """Three stages, all joined alike: the two triangles trade against the three pairs."""
    result = analyse([[0, 1, 1], [1, 0, 1], [1, 1, 0]])
    ranges = {row["path"]: (row["least"], row["most"]) for row in result.table("loops").records()}
    assert ranges["s0 > s1 > s2"] == pytest.approx((0, 1 / 2))
    assert ranges["s0 > s1"] == pytest.approx((0, 1 / 3))
    assert "loops-not-unique" in codes(result)


def test_too_many_loops_leave_the_rest():
    result = analyse(np.full((12, 12), 0.05).tolist())
    assert result.values["lambda"] == pytest.approx(0.6)
    assert "loops-capped" in codes(result)
