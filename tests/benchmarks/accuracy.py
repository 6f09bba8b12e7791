"""How often each interval covers the truth, and each test raises a false alarm.

python -m tests.benchmarks.accuracy [FAMILY ...] [-k TEXT] [--share 0.2] [--seed 1] [--cores 2]
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import argparse
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module

from tests.benchmarks.coverage.experiment import one_study, tally

FAMILIES = ("abundance", "seasonal", "survival", "matrix", "occupancy", "planning")


def line(found, studies):
    text = (
        f"  {found.claim.name:<58}{found.overall.value:>7.1%} ± {found.overall.se:.1%}  "
        f"{found.verdict:<7} given in {found.answered} of {studies}"
    )
    if found.warned:
        rest = f"{found.unwarned.value:.1%}" if found.unwarned else "none"
        text += f"; {found.warned:.0%} warned, and of the others {rest}"
    return text


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=FAMILIES)
    parser.add_argument("-k", default="", help="only experiments whose description has this text")
    parser.add_argument("--share", type=float, default=1, help="of the usual number of studies")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cores", type=int, default=1)
    asked = parser.parse_args()
    with ProcessPoolExecutor(asked.cores) as pool:
        for family in asked.families:
            for experiment in import_module(f"tests.benchmarks.coverage.{family}").EXPERIMENTS:
                if asked.k not in f"{experiment.design}: {experiment.about}":
                    continue
                studies, start = max(2, round(experiment.studies * asked.share)), time.monotonic()
                trial = partial(one_study, experiment, asked.seed)
                tallies = tally(pool.map(trial, range(studies), chunksize=5))
                took = time.monotonic() - start
                print(f"{family}, {experiment.design}: {experiment.about} ({took:.0f} s)")
                print(*(line(found, studies) for found in tallies.values()), sep="\n", flush=True)


if __name__ == "__main__":
    main()
