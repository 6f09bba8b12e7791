from dataclasses import replace

import numpy as np
import pytest

from core.project.memory.kept import Request, Run
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Result


def saved(marks):
    result = Result("", figures=(Figure("f", "", "", "", (marks,)),))
    return Run(
        request=Request("a"), options={}, fingerprints={}, result=result, made="", version=""
    )


def test_saved_values_come_back_exactly():
    values = np.array([*np.random.default_rng(1).normal(size=99), np.nan, np.inf, 1e300, 1e-300])
    line = series("line", x=range(values.size), y=values)
    [back] = Run.from_json(saved(replace(line, shape=2)).json).result.figures[0].series
    np.testing.assert_array_equal([back.x, back.y], [line.x, values])
    assert back.shape == 2


def test_paths_are_saved_in_under_five_bytes_a_point_to_seven_digits():
    sizes = np.random.default_rng(1).lognormal(5, 1, 25 * 200)
    text = saved(series("paths", x=np.tile(np.arange(200) / 52, 25), y=sizes)).json
    assert len(text) < 5 * sizes.size + 2000
    assert Run.from_json(text).result.figures[0].series[0].y == pytest.approx(sizes, rel=1e-7)


def test_damaged_values_are_refused():
    text = saved(series("line", x=range(100))).json
    with pytest.raises(ValueError, match="damaged"):
        Run.from_json(text.replace('"4:', '"4:AAAA'))
