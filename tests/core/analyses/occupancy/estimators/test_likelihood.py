"""The dense likelihood against its plain forms. All data are simulated."""

import itertools

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit

from core.analyses.occupancy.estimators.likelihood import Occupancy
from core.analyses.occupancy.estimators.series import Series
from tests.core.analyses.occupancy.plain import Surveys, near, slopes
from tests.core.analyses.occupancy.runs import dynamic
from tests.support.helpers import run
from tests.support.simulated import survey_sheet


def chain_of(surveys):
    """The likelihood with p(x), which has the coefficients of `Surveys`."""
    series = Series(
        site=surveys.site,
        year=surveys.year,
        index=surveys.y.astype(int),
        own={"x": (surveys.x, None)},
        sites=[str(site) for site in range(surveys.sites)],
        route=np.full(surveys.sites, -1),
        first_year=2011,
    )
    designs = {name: series.design(name, [()]) for name in ("psi", "gamma", "epsilon")}
    return Occupancy(series, designs | {"p": series.design("p", [(), (("x", 1),)])})


def coefficients(chain, point):
    parts = chain.designs.items()
    return np.concatenate(
        [design.to_coefficients @ point[chain.places[name]] for name, design in parts]
    )


def by_appendix_1(surveys, b, site):
    """One site's ψ(i, t)|Y, by the forward and backward variables of Weir et al. (2009).

    Each variable is a pair, for Z = 0 and Z = 1.
    """
    psi, gamma, epsilon = expit(b[:3])
    moves = np.array([[1 - gamma, gamma], [epsilon, 1 - epsilon]])
    by_visit = np.where(surveys.y, surveys.p(b), 1 - surveys.p(b))
    given_z = []
    for year in range(len(surveys.heard)):
        made = (surveys.site == site) & (surveys.year == year)
        given_z.append(np.array([0 if surveys.y[made].any() else 1, by_visit[made].prod()]))
    alpha, beta = [np.array([1 - psi, psi]) * given_z[0]], [np.ones(2)]
    for chance in given_z[1:]:
        alpha.append(alpha[-1] @ moves * chance)
    for chance in reversed(given_z[1:]):
        beta.insert(0, moves @ (chance * beta[0]))
    empty, occupied = (np.array(alpha) * np.array(beta)).T
    return occupied / (empty + occupied)


def test_smoothing_is_that_of_the_papers_appendix():
    surveys = Surveys(1, [0, 1, 3, 4])
    chain, point = chain_of(surveys), np.array([0.4, -1.2, -0.7, 0.1, 0.8])
    expected = [by_appendix_1(surveys, coefficients(chain, point), site) for site in range(45)]
    assert near(np.array(expected), 1e-12) == chain.smoothed(point[None])[..., 0].T


def test_the_weighted_likelihood_and_its_gradient_are_those_of_every_history():
    surveys, rng = Surveys(1, [0, 1, 3]), np.random.default_rng(1)
    chain, points = chain_of(surveys), rng.normal(size=(2, 5))
    chain.weights = rng.poisson(1, (45, 2)).astype(float)
    values, gradients = chain.objective(points, np.arange(2))
    for member, point in enumerate(points):

        def cost(point, member=member):
            return surveys.cost(coefficients(chain, point), chain.weights[:, member])

        assert values[member] == near(cost(point), 1e-9)
        assert gradients[member] == near(slopes(cost, point), 1e-6)


def test_the_chain_equals_a_sum_over_every_history():
    sheet = survey_sheet(np.random.default_rng(1), sites=40, years=4, visits=2, slope=1)
    keep = (sheet.columns["year"] != "2003") & (np.random.default_rng(2).random(len(sheet)) < 0.9)
    sheet = sheet.with_columns({name: column[keep] for name, column in sheet.columns.items()})
    site, year, heard, x = (
        sheet.columns[name].astype(float) for name in ("site", "year", "index", "x")
    )
    paths = np.array(list(itertools.product((0, 1), repeat=4)))

    def joint(b):
        psi, gamma, epsilon = expit(b[:3])
        moves = np.array([[1 - gamma, gamma], [epsilon, 1 - epsilon]])
        prior = np.where(paths[:, 0], psi, 1 - psi) * moves[paths[:, :-1], paths[:, 1:]].prod(
            axis=1
        )
        p = np.where(paths[:, year.astype(int) - 2001], expit(b[3] + b[4] * x), 0)
        by_visit = np.where(heard, p, 1 - p)
        return np.array([prior * by_visit[:, site == s].prod(axis=1) for s in range(40)])

    peer = minimize(lambda b: -2 * np.log(joint(b).sum(axis=1)).sum(), np.zeros(5))
    result = run("occupancy.dynamic", {"surveys": sheet}, models=[{"p": "x"}])
    assert result.table("models").column("neg2_log_likelihood") == pytest.approx(
        [peer.fun], abs=1e-5
    )
    given = joint(peer.x) / joint(peer.x).sum(axis=1, keepdims=True)
    assert result.table("trajectory").column("smoothed") == pytest.approx(
        (given @ paths).mean(axis=0), abs=1e-4
    )
    assert result.table("trajectory").column("naive")[2] is None


@pytest.mark.parametrize(
    ("years", "model", "k"),
    [
        ([0, 1, 2, 3], {"gamma": "year", "epsilon": "year"}, 8),
        ([0, 1, 3, 4], {"gamma": "year", "epsilon": "year"}, 8),
        ([0, 3, 4], {"gamma": "year", "epsilon": "year", "p": "year"}, 8),
        ([0, 1, 4], {"gamma": "year"}, 6),
        ([0, 1, 3, 4], {"gamma": "Year", "epsilon": "Year"}, 6),
    ],
)
def test_k_counts_one_gain_and_one_loss_across_a_gap(years, model, k):
    """With constant ε, the γ of a gap of three steps show in both the gain and the loss."""
    assert dynamic(Surveys(2, years, sites=120), **model).table("models").column("k") == [k]
