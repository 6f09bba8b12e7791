"""Simulated data with known truth. Run as a module, it writes the call-survey example."""

from datetime import date, timedelta

import numpy as np
from scipy.special import expit

from core.analyses.occupancy.estimators.simulate import occupied
from core.vocabulary.sheet import Sheet
from resources import EXAMPLES


def sheet_of(layout, **columns):
    return Sheet(
        "simulated",
        layout,
        {k: np.array(list(map(str, np.ravel(v))), dtype=object) for k, v in columns.items()},
    )


def history_sheet(caught, **columns):
    return sheet_of("histories", ch=["".join(row) for row in np.where(caught, "1", "0")], **columns)


def open_population(rng, size, weeks, survival, catch):
    """Histories of the animals caught, and each week's size. Recruits replace the dead,
    on average.
    """
    alive, caught, sizes = np.arange(size), np.zeros((size * (weeks + 1), weeks), dtype=bool), []
    for week in range(weeks):
        sizes.append(alive.size)
        caught[alive[rng.random(alive.size) < catch / size], week] = True
        born = size * (week + 1) + np.arange(rng.poisson(size * (1 - survival)))
        alive = np.append(alive[rng.random(alive.size) < survival], born)
    return caught[caught.any(axis=1)], sizes


def survey_sheet(
    rng, sites=100, years=7, visits=3, psi=0.5, gamma=0.2, epsilon=0.2, p=0.5, slope=0.0, **columns
):
    """Detection is logit(p) + slope × x, with x standard normal."""
    present = occupied(sites, years, psi, gamma, epsilon, rng)
    year, site, visit = np.indices((years, sites, visits))
    x = rng.normal(size=year.shape).round(2)
    heard = present[..., None] & (rng.random(year.shape) < expit(np.log(p / (1 - p)) + slope * x))
    more = {name: np.asarray(each)[site] for name, each in columns.items()}
    return sheet_of(
        "surveys",
        site=site,
        year=2001 + year,
        visit=visit + 1,
        index=heard.astype(int),
        x=x,
        **more,
    )


# For each species: its best day of the year, and ψ, γ and ε in the Hills and on the Coast.
SPECIES = {
    "peeper": (110, (0.8, 0.4, 0.1), (0.8, 0.4, 0.1)),
    "wood_frog": (100, (0.75, 0.03, 0.17), (0.5, 0.15, 0.15)),
    "green_frog": (170, (0.25, 0.16, 0.06), (0.8, 0.04, 0.16)),
    "spadefoot": (140, (0.0, 0.004, 0.6), (0.35, 0.1, 0.2)),
}


def write_call_example(routes=7, years=7):
    rng = np.random.default_rng(2)
    stops = ["route,stop,latitude,longitude,region,retired"]
    sheets = [
        ",".join(["route,stop,date,start_time,end_time,temperature,wind,sky,observer", *SPECIES])
    ]
    for side, region in enumerate(("Hills", "Coast")):
        for number in range(1, routes + 1):
            route = f"{region[0]}{number}"
            places = (
                np.array([42.0, -73.0 + 1.4 * side])
                + rng.random(2)
                + np.cumsum(rng.normal(0.012, 0.012, (10, 2)), axis=0)
            )
            stops += [
                f"{route},{stop},{a:.4f},{b:.4f},{region}," for stop, (a, b) in enumerate(places, 1)
            ]
            present = {
                name: occupied(10, years, *truth[1 + side], rng) for name, truth in SPECIES.items()
            }
            for year, day in (
                (y, d + rng.integers(-14, 15)) for y in range(years) for d in (102, 137, 170)
            ):
                start = 20 * 60 + (day - 90) * 2 // 3 + rng.integers(0, 60)
                end = start + (200 if rng.random() < 0.015 else rng.integers(80, 130))
                warmth, sky = (
                    8 + (day - 100) / 6 + rng.normal(0, 3),
                    "" if rng.random() < 0.015 else rng.integers(3),
                )
                night = date(2018 + year, 1, 1) + timedelta(int(day) - 1)
                clocks = (f"{t // 60 % 24:02}:{t % 60:02}" for t in (start, end))
                head = f"{night},{','.join(clocks)}"
                wind = rng.integers(3)
                for stop in range(10):
                    logits = (
                        1.6 - ((day - best) / 36) ** 2 + 0.08 * (warmth - 14) - 0.07 * stop
                        for best, *_ in SPECIES.values()
                    )
                    calls = (
                        rng.integers(1, 4)
                        * (present[name][year, stop] and rng.random() < expit(logit))
                        for name, logit in zip(SPECIES, logits, strict=True)
                    )
                    cells = route, stop + 1, head, f"{warmth - 0.2 * stop:.0f}", wind, sky
                    sheets.append(",".join(map(str, (*cells, f"V{route}", *calls))))
    for name, lines in (("stops", stops), ("sheets", sheets)):
        (EXAMPLES / f"simulated_route_{name}.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    write_call_example()
