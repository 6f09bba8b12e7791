"""A parameter along a covariate, against a plain fit with SciPy."""

from tests.core.analyses.survival.studies import close, full, on_p, on_phi


def test_a_covariate_has_a_curve_and_a_band_for_each_group():
    peer, result = full()
    figures = {figure.key: figure for figure in result.figures}
    for key, ends, predictor, groups in (
        ("phi_size", (30, 70), on_phi, {"newly marked": 1, "marked earlier": 0}),
        ("p_effort", (1, 7), lambda b, x, male: on_p(b, male, x), {"m": 1, "f": 0}),
    ):
        marks = figures[key].series
        assert [line.label for line in marks[1::2]] == list(groups)
        for band, line in zip(marks[::2], marks[1::2], strict=True):
            assert (band.x[0], band.x[-1]) == (line.x[0], line.x[-1]) == ends
            for at in (0, 17, -1):
                held = line.x[at], groups[line.label]
                value, _, *interval = peer.wald(lambda b, h=held, f=predictor: f(b, *h), 1.7)
                assert [line.y[at], band.lower[at], band.upper[at]] == close([value, *interval])
