"""The quantities of one matrix: against a plain eigenanalysis, the paper, and awkward matrices."""

import numpy as np
import pytest

from core.analyses.matrix.estimators.spectrum import Spectrum
from tests.core.analyses.matrix.models import PRINTED_BULLFROG, analyse, by, model, model_from, said
from tests.support.helpers import codes, run


@pytest.mark.parametrize("size", [2, 4, 7])
def test_each_quantity_against_a_plain_eigenanalysis(size):
    matrix = np.random.default_rng(size).random((size, size))
    eigenvalues, vectors = np.linalg.eig(matrix)
    first, second, *_ = np.argsort(-abs(eigenvalues))
    growth = eigenvalues[first].real
    stable, worth = vectors[:, first].real, np.linalg.inv(vectors)[first].real
    spectrum = Spectrum(matrix)
    assert spectrum.growth == pytest.approx(growth)
    assert spectrum.damping_ratio == pytest.approx(growth / abs(eigenvalues[second]))
    assert spectrum.stable == pytest.approx(stable / stable.sum())
    assert spectrum.reproductive_value == pytest.approx(worth / worth[0])
    assert spectrum.sensitivity == pytest.approx(np.outer(worth, stable))
    assert spectrum.elasticity == pytest.approx(np.outer(worth, stable) * matrix / growth)


def test_the_printed_bullfrog_matrix_gives_the_sensitivities_of_table_4():
    """Govindarajulu et al. (2005). Its cells are rounded, and so are its sensitivities."""
    printed = {(2, 1): 2.59, (3, 2): 0.23, (4, 3): 0.93, (4, 2): 10.25, (5, 4): 1.41, (5, 5): 0.34}
    bullfrog, _ = model_from({"matrix": PRINTED_BULLFROG})
    sensitivity = Spectrum(bullfrog.matrix()).sensitivity
    for (i, j), value in printed.items():
        assert sensitivity[i - 1, j - 1] == pytest.approx(value, rel=0.01, abs=0.005)
    assert sensitivity[0, 4] == pytest.approx(8.7e-5, rel=0.01)


def test_the_printed_bullfrog_matrix_gives_table_4():
    """Govindarajulu et al. (2005), Table 4 and the text."""
    result = run("matrix.analysis", {"matrix": PRINTED_BULLFROG})
    assert round(result.values["lambda"], 2) == 0.86
    elasticities = result.table("transitions").column("elasticity")
    assert elasticities == pytest.approx(
        [0.213, 0.021, 0.192, 0.021, 0.213, 0.213, 0.126], abs=1e-3
    )
    assert result.table("loops").column("elasticity") == pytest.approx(
        [0.77, 0.13, 0.10], abs=0.007
    )
    assert result.table("stages").column("stable")[:2] == pytest.approx([0.9158, 0.0754], abs=3e-4)


@pytest.mark.parametrize(
    ("cells", "values", "stable", "code"),
    [
        (
            [[0, 0], [0.5, 0]],
            {"lambda": 0, "r0": 0, "generation_time": None},
            [None, None],
            "zero-growth",
        ),
        (
            [[0.5, 0], [0, 0.5]],
            {"lambda": 0.5, "damping_ratio": 1},
            [None, None],
            "repeated-eigenvalue",
        ),
        ([[0.5, 0], [0.3, 0.5]], {"lambda": 0.5}, [0, 1], "repeated-eigenvalue"),
        (
            [[0, 8], [0.5, 0]],
            {"lambda": 2, "r0": 4, "generation_time": 2, "period": 2},
            [0.8, 0.2],
            "periodic",
        ),
        (
            [[0, 2], [0.5, 0]],
            {"lambda": 1, "r0": 1, "generation_time": 2},
            [2 / 3, 1 / 3],
            "periodic",
        ),
        ([[0, 4], [0.5, 1]], {"lambda": 2, "r0": None}, [2 / 3, 1 / 3], "no-deaths"),
        (
            [[1, 1], [0.5, 0.5]],
            {"lambda": 1.5, "damping_ratio": None},
            [2 / 3, 1 / 3],
            "no-damping",
        ),
    ],
)
def test_awkward_matrices_give_what_exists(cells, values, stable, code):
    result = analyse(cells)
    assert {name: result.values[name] for name in values} == pytest.approx(values)
    assert result.table("stages").column("stable") == pytest.approx(stable)
    assert code in codes(result)


def test_a_first_stage_that_adds_nothing_to_growth():
    result = run("matrix.analysis", model([[0.2, 1, 3], [0, 0, 4], [0, 0.25, 0.5]]))
    growth = (0.5 + 4.25**0.5) / 2
    assert result.table("stages").column("reproductive_value") == pytest.approx([0, 1, 4 * growth])
    assert "set by b and c" in said(result, "reducible")
    assert "relative to b." in said(result, "reducible")
    assert by(result, "loops", "path", "elasticity")["a"] == 0
