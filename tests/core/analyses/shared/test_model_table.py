"""Information criteria and weights, against Burnham and Anderson's formulas worked by hand."""

from types import SimpleNamespace

import numpy as np
import pytest

from core.analyses.shared.model_table import model_table, verdict
from core.basics.errors import InputError
from core.basics.work import Progress
from core.inference.candidates import candidates
from core.inference.ranking import Ranking, fit_all

FITS = {
    name: SimpleNamespace(neg2_log_likelihood=value, k=k)
    for name, value, k in (("large", 96.0, 7), ("small", 106.0, 2), ("middle", 103.0, 4))
}


def weights(deltas):
    support = np.exp(-np.array(deltas) / 2)
    return pytest.approx(support / support.sum())


def test_aic():
    table = model_table(Ranking(fits=FITS))
    assert table.column("name") == ["small", "large", "middle"], "a tie goes to the simpler"
    assert table.column("rank") == [1, 2, 3]
    assert table.column("aic") == [110, 110, 111]
    assert table.column("delta") == [0, 0, 1]
    assert table.column("weight") == weights([0, 0, 1])


def test_aicc_and_deviance():
    table = model_table(Ranking(sample_size=25, saturated=90.5, fits=FITS))
    scores = np.array([110 + 12 / 22, 111 + 40 / 20, 110 + 112 / 17])
    assert table.column("aicc") == pytest.approx(scores)
    assert table.column("delta") == pytest.approx(scores - scores[0])
    assert table.column("weight") == weights(scores)
    assert table.column("deviance") == [15.5, 12.5, 5.5]
    assert table.column("neg2_log_likelihood") == [106, 103, 96]
    assert "qaicc" not in table.records()[0]


def test_qaicc():
    ranking = Ranking(sample_size=25, c_hat=2, fits=FITS)
    scores = np.array([57 + 12 / 22, 59.5 + 40 / 20, 62 + 112 / 17])
    assert model_table(ranking).column("qaicc") == pytest.approx(scores)
    assert model_table(ranking).column("aicc")[0] == pytest.approx(110 + 12 / 22)
    assert model_table(ranking).column("weight") == weights(scores)
    assert Ranking().criterion == "AIC"
    assert [Ranking(sample_size=9, c_hat=c).criterion for c in (1, 2)] == ["AICc", "QAICc"]


@pytest.mark.parametrize(("sample_size", "refused"), [(9, 0), (8, 1), (5, 2), (3, 3)])
def test_a_model_with_too_many_parameters_has_no_weight(sample_size, refused):
    table = model_table(Ranking(sample_size=sample_size, fits=FITS))
    assert sum(map(bool, table.column("warning"))) == refused
    assert sum(table.column("weight")) == pytest.approx(1)
    assert table.column("weight").count(0) == min(refused, 2)


@pytest.mark.parametrize(("behind", "rival"), [(1.9, "; 1 other is about as good"), (2.1, "")])
def test_a_model_within_two_is_about_as_good(behind, rival):
    fits = {"a": FITS["small"], "b": SimpleNamespace(neg2_log_likelihood=106 + behind, k=2)}
    share = 100 / (1 + np.exp(-behind / 2))
    expected = f" The best of 2 models is a, with {share:.1f}% of the weight{rival}."
    assert verdict(Ranking(fits=fits)) == expected
    assert verdict(Ranking(fits={"a": FITS["small"]})) == ""


def test_a_model_that_fails_does_not_stop_the_others():
    def fit_one(model):
        yield Progress(0)
        if model.name == "broken":
            raise InputError("It is broken.")
        return FITS[model.name]

    ranking, models = Ranking(), candidates({"name": name} for name in ("broken", *FITS))
    steps = [(step.share, step.text) for step in fit_all(ranking, models, fit_one)]
    assert steps == [(done / 4, f"Model {done + 1} of 4") for done in range(4)]
    assert model_table(ranking).column("name") == ["small", "large", "middle", "broken"]
    with pytest.raises(InputError, match="broken could not be fitted"):
        list(fit_all(Ranking(), models[:1], fit_one))
