"""Short ways to run each occupancy analysis."""

import numpy as np

from tests.support.helpers import run


def single(rows, head="y1,y2,y3", **options):
    return run("occupancy.single", {"surveys": "\n".join([head, *rows])}, **options)


def dynamic(surveys, **model):
    return run("occupancy.dynamic", surveys.data(), models=[model])


def trend(data, **options):
    return run("occupancy.trend", data, **{"detection": [], "replicates": 50} | options)


def only(result):
    [row] = result.table("trends").records()
    return row


def counted(*series, sites=40, years=None):
    """Surveys that miss nothing, from (species, region, each year's count of occupied sites)."""
    rng, rows = np.random.default_rng(1), ["species,region,site,year,index"]
    for species, region, counts in series:
        for year, count in zip(years or range(2001, 2030), counts, strict=False):
            there = rng.permutation(sites) < count
            rows += [f"{species},{region},{n},{year},{there[n]:d}" for n in range(sites)] * 2
    return {"surveys": "\n".join(rows)}
