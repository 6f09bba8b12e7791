"""Plans side by side, with a model whose counts are its draws."""

import numpy as np

from core.basics.work import finish
from core.simulation.plans import Trial, run_plans


def test_every_plan_meets_the_same_years_and_every_batch_new_ones():
    years_met = {0: [], 1: []}

    def simulator(change, size, weather, fate):
        fate.random(int(change[0]) * size)
        counts = weather.random(size)
        years_met[change[0]] += counts.tolist()
        yield None
        yield counts, counts

    trial = Trial(start=1, threshold=0.5, years=1, paths=25, at_once=10, seed=3)
    plans = {"none": np.zeros(1), "stock": np.ones(1)}
    outcomes = finish(run_plans(plans, simulator, trial, so_far=print))
    assert years_met[0] == years_met[1]
    assert len(set(years_met[0])) == 25
    assert outcomes["stock"].lost.tolist() == [np.count_nonzero(np.array(years_met[1]) < 0.5)]
