"""Classes of abundance, against a plain likelihood. All data are simulated."""

import numpy as np
import pytest
from scipy.special import expit

from core.basics.errors import InputError
from tests.benchmarks.coverage.occupancy import INDEX_HEARD, SHARES
from tests.core.analyses.occupancy.plain import (
    Fitted,
    figure,
    halves,
    near,
    note,
    numbers,
    profile_end,
    surveyed_sites,
)
from tests.support.helpers import SHARED, codes, needs_shared, run
from tests.support.simulated import sheet_of


class Classes:
    """Coefficients: ψ, two steps up, p in each class and its slope, and three lower indices."""

    def __init__(self):
        rng = np.random.default_rng(2)
        self.site = np.nonzero(rng.random((200, 5)) < [1, 1, 0.9, 0.8, 0.5])[0]
        ends = INDEX_HEARD.cumsum(axis=1)[rng.choice(4, 200, p=SHARES)[self.site]]
        self.index = (rng.random((self.site.size, 1)) > ends).sum(axis=1)
        self.x = (rng.normal(size=self.site.size) + self.index / 4).round(2)
        self.highest = np.array([self.index[self.site == site].max() for site in range(200)])
        self.fit = Fitted(self.cost, np.zeros(10))
        sheet = sheet_of("surveys", site=self.site, index=self.index, x=self.x)
        self.result = run("occupancy.index", {"surveys": sheet}, models=[{"p": "x"}])

    @staticmethod
    def shares(b):
        return -np.diff(np.cumprod([1, *expit(b[:3]), 0]))

    def full(self, b):
        return expit(b[3:6, None] + b[6] * self.x)

    def chances(self, b):
        """[class, index, visit]."""
        (p1, p2, p3), (a, c, d), none = self.full(b), expit(b[7:]), 0 * self.x
        return np.array(
            [
                [none + 1, none, none, none],
                [1 - p1, p1, none, none],
                [(1 - p2) * (1 - a), (1 - p2) * a, p2, none],
                [(1 - p3) * (1 - c) * (1 - d), (1 - p3) * (1 - c) * d, (1 - p3) * c, p3],
            ]
        )

    def joint(self, b):
        by_visit = self.chances(b)[:, self.index, np.arange(self.index.size)]
        firsts = np.searchsorted(self.site, np.arange(200))
        return self.shares(b)[:, None] * np.multiply.reduceat(by_visit, firsts, axis=1)

    def cost(self, b):
        return -np.log(self.joint(b).sum(axis=0)).sum()

    def at_least(self, b):
        joint = self.joint(b)
        return np.array([joint[n:].sum(axis=0) for n in (1, 2, 3)]) / joint.sum(axis=0)


@pytest.fixture(scope="module")
def study():
    return Classes()


def test_the_share_in_each_class(study):
    expected, table = np.array(study.fit.probability(study.shares)), study.result.table("classes")
    assert np.array([numbers(row) for row in table.records()]) == near(expected.T)
    naive = [(study.highest == n).mean() for n in range(4)]
    assert (table.column("class"), table.column("naive")) == ([0, 1, 2, 3], naive)
    assert table.column("meaning")[3] == "Full chorus"
    heard, drawn = figure(study.result, "classes").series
    assert np.array([drawn.y, drawn.lower, drawn.upper]) == near(expected[[0, 2, 3]])
    assert [*heard.y, *heard.x, *drawn.x] == near(
        [*naive, *np.arange(4) - 0.08, *np.arange(4) + 0.08]
    )
    keys = "occupancy", "occupancy_lower", "occupancy_upper"
    assert numbers(study.result.values, *keys) == near(1 - expected[[0, 3, 2], 0])


def test_detection_is_the_mean_over_the_visits(study):
    table, b = study.result.table("detection"), study.fit.point
    expected = study.fit.probability(lambda b: study.full(b).mean(axis=1))
    assert np.array([numbers(row) for row in table.records()]) == near(np.array(expected).T)
    assert table.column("class") == [1, 2, 3]
    silent = np.average(study.chances(b)[1:, 0].mean(axis=1), weights=study.shares(b)[1:])
    assert study.result.values["mean_detection"] == near(1 - silent)


def test_these_sites_can_reach_at_least_what_was_heard(study):
    x = np.column_stack([np.repeat(np.eye(3), study.x.size, axis=0), np.tile(study.x, 3)])
    free = [0, 1, 2, 7, 8, 9]
    inside = Fitted(
        lambda b: study.cost(b) + halves(x, b[3:7]) + halves(np.eye(6), b[free]), study.fit.point
    )
    reached = study.highest >= np.array([[1], [2], [3]])
    lower, upper = surveyed_sites(inside, study.at_least, reached)
    share, table = study.at_least(study.fit.point).mean(axis=1), study.result.table("these_sites")
    shown = [table.column(key) for key in ("class", "naive", "estimate", "lower", "upper")]
    assert np.array(shown) == near(np.array([[1, 2, 3], reached.mean(axis=1), share, lower, upper]))
    assert study.result.values["these_sites_upper"] == near(upper[0])
    _, few, more, chorus = study.result.table("classes").records()
    assert study.result.summary.startswith(
        f"{chorus['estimate']:.0%} (95% interval {100 * chorus['lower']:.0f} to "
        f"{chorus['upper']:.0%}) of sites can give a full chorus, {more['estimate']:.0%} "
        f"overlapping calls at most and {few['estimate']:.0%} only separate calls."
    )
    assert study.result.summary.endswith(f"heard at {reached[2].sum()} of these 200 sites.")


def test_classes_that_are_well_told_apart_raise_no_doubt(study):
    assert "classes-unclear" not in codes(study.result)


@needs_shared
def test_the_highest_of_several_peaks_is_found_and_what_it_leaves_open_is_said():
    """A multinomial likelihood maximised by scipy from random starts has a peak at 685.615. The
    one nearest to even chances is at 686.189.
    """
    result = run("occupancy.index", {"surveys": SHARED / "data/calls/gf.csv"})
    assert 685.5 < result.table("models").column("neg2_log_likelihood")[0] < 685.615
    assert result.summary.startswith("In 2001, these data do not settle how many sites")
    assert "classes-unclear" in codes(result)


def test_a_class_on_its_bound_has_an_interval():
    """No site is silent, so the share absent has the likelihood (1 − x)³⁰."""
    rows = ["2,2,1,2", "1,1,0,1", "2,0,2,2"] * 10
    result = run("occupancy.index", {"surveys": "\n".join(["y1,y2,y3,y4", *rows])})
    absent = result.table("classes").records()[0]
    assert numbers(absent, "estimate", "se", "lower", "warning") == [0, None, 0, "On a bound"]
    assert absent["upper"] == near(1 - np.exp(-1.920729 / 30), 2e-4)
    assert "occupancy" in note(result, "at-bound")
    assert figure(result, "classes").x_names == ("Absent", "Separate calls", "Calls overlap")


def test_beside_a_bound_every_class_is_profiled():
    """With nothing missed, 7 sites of 30 in class 1 have the binomial's likelihood."""
    rows = ["1,1,1,1"] * 7 + ["2,2,2,2"] * 23
    result = run("occupancy.index", {"surveys": "\n".join(["y1,y2,y3,y4", *rows])})

    def cost(share):
        return -7 * np.log(share) - 23 * np.log(1 - share)

    ends = [profile_end(cost, cost(7 / 30), 7 / 30, far) for far in (0.01, 0.9)]
    assert numbers(result.table("classes").records()[1], "lower", "upper") == near(ends, 2e-4)


@pytest.mark.parametrize(
    ("rows", "message"), [("a,1,\na,0,", "no calling index above 1"), ("a,2,\na,,1", 'no "index"')]
)
def test_presence_alone_is_refused(rows, message):
    with pytest.raises(InputError, match=message):
        run("occupancy.index", {"surveys": f"site,index,detected\n{rows}"})


def test_classes_of_abundance_are_recovered():
    rng, shares = np.random.default_rng(4), [0.3, 0.2, 0.3, 0.2]
    heard = np.array([[1, 0, 0, 0], [0.4, 0.6, 0, 0], [0.2, 0.3, 0.5, 0], [0.05, 0.1, 0.15, 0.7]])
    classes = np.repeat(rng.choice(4, 4000, p=shares), 4)
    index = (rng.random(classes.size)[:, None] > heard.cumsum(axis=1)[classes]).sum(axis=1)
    result = run(
        "occupancy.index",
        {"surveys": sheet_of("surveys", site=np.arange(classes.size) // 4, index=index)},
    )
    assert result.table("models").column("k") == [9]
    for key, truth in (("classes", shares), ("detection", np.diag(heard)[1:])):
        for row, value in zip(result.table(key).records(), truth, strict=True):
            assert abs(row["estimate"] - value) < 3 * row["se"] < 0.06
