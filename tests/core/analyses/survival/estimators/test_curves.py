"""A parameter along a covariate, against a plain fit with SciPy."""

from tests.core.analyses.survival.studies import close, full, on_p, on_phi


def test_a_covariates_curve_and_band():
    peer, result = full()
    size, effort = (figure for figure in result.figures if figure.key == "covariate")
    assert size.caption.endswith(", for the newly marked, with its 95% interval.")
    assert effort.caption.endswith(", for sex f, with its 95% interval.")
    for figure, ends, predictor in (
        (size, (30, 70), lambda b, x: on_phi(b, x, 1)),
        (effort, (1, 7), lambda b, x: on_p(b, 0, x)),
    ):
        band, line = figure.series
        assert (band.x[0], band.x[-1]) == (line.x[0], line.x[-1]) == ends
        for at in (0, 17, -1):
            value, _, *interval = peer.wald(lambda b, x=line.x[at], f=predictor: f(b, x), 1.7)
            assert [line.y[at], band.lower[at], band.upper[at]] == close([value, *interval])
