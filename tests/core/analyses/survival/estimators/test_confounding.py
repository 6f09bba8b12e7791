"""K counts only what a model can estimate."""

import numpy as np

from core.analyses.survival.estimators.simulate import histories
from tests.core.analyses.survival.plain import fit
from tests.support.simulated import history_sheet


def test_k_of_the_papers_table_3_and_of_confounded_models():
    """Govindarajulu et al. (2005) had four years, and so three intervals, in four ponds."""
    rng = np.random.default_rng(2)
    pond = rng.integers(0, 4, 600)
    sheet = history_sheet(
        histories(rng.integers(0, 3, 600), 4, 0.6, 0.6, rng), pond=np.array(list("ABCD"))[pond]
    )
    table = "occasion,pond,effort,density,size\n" + "\n".join(
        f"{t},{name},{rng.integers(3, 9)},{rng.random():.2f},{100 + 17 * ord(name) % 50}"
        for t in range(1, 5)
        for name in "ABCD"
    )
    wanted = {
        ("pond*time", "1"): 13,
        ("pond*time", "effort"): 14,
        ("size+I(size^2)", "1"): 4,
        ("size+I(size^2)", "effort"): 5,
        ("pond", "1"): 5,
        ("pond+density", "1"): 6,
        ("pond+time", "1"): 7,
        ("pond+density", "effort"): 7,
        (
            "pond+size+I(size^2)",
            "1",
        ): 5,  # the paper counts 7, but a pond's size adds nothing to pond
        ("pond*time", "pond*time"): 20,
        ("pond+time", "time"): 9,
    }
    for model, k in wanted.items():
        assert fit({"histories": sheet, "covariates": table}, model).table("models").column(
            "k"
        ) == [k], model
