"""The share of random changes to the numerical code that the tests catch. Linux only.

Needs `pip install -e ".[dev,mutation]"`. It works on a copy of the checkout.
"""

import os

os.environ.update(OPENBLAS_NUM_THREADS="1", PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")

import argparse
import shutil
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from pathlib import Path

from tests.benchmarks.mutation.mutants import NUMERICAL, sample
from tests.benchmarks.mutation.trial import PROBES, same_answer, trial

ROOT = Path(__file__).resolve().parents[3]
CAUGHT, MISSED, UNREACHED, HARMLESS = "caught", "MISSED", "UNREACHED", "changes no result"
_SLOW_IMPORTS = ("scipy.stats", "scipy.optimize", "networkx", "pandas", "pydantic", "hypothesis")


def _run(names, usual, mutant):
    order = sorted(names, key=usual.seconds.get)
    files = sorted({name.partition("::")[0] for name in order})
    return trial(files, order, mutant, limit=30 + 6 * sum(map(usual.seconds.get, order)))


def judged(usual, mutant):
    """A mutant that passes the tests is missed if any analysis, in a test or a probe, then gives
    another answer. One on a line that nothing runs is counted as missed too.
    """
    lines = usual.lines.get(mutant.path, {})
    sound = usual.seconds.keys() - usual.failed
    runs = Counter(name for names in lines.values() for name in names)
    if mutant.statement:
        near = {name for line in mutant.statement for name in lines.get(line, ())} & sound
        if not near and not any(line in lines for line in mutant.statement):
            return UNREACHED
    else:
        near = runs.keys() & sound
    near = near or sound
    probes = {name for name in near if name.startswith(PROBES)}
    changed = False
    for names in filter(None, (near - probes, probes)):
        record = _run(names, usual, mutant)
        if record is None or record.failed:
            if names is not probes:
                return CAUGHT
            changed = True
        elif changed := not all(
            key in usual.answers and same_answer(answer, usual.answers[key])
            for key, answer in record.answers.items()
        ):
            break
    if not changed:
        return HARMLESS
    # A test may read a result that a fixture or a cache computed during an earlier test.
    files = tuple({name.partition("::")[0] for name in near - probes})
    if neighbours := {name for name in sound - near if name.startswith(files)}:
        record = _run(neighbours, usual, mutant)
        return CAUGHT if record is None or record.failed else MISSED
    return MISSED


def _work_in_a_copy(folder):
    copy = Path(folder, "copy")
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "build", "dist", "__pycache__"))
    if (shared := ROOT.parent / "shared").is_dir():
        Path(folder, "shared").symlink_to(shared)
    os.chdir(copy)
    sys.path[0] = str(copy)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("code", nargs="*", default=NUMERICAL, help="folders and files to change")
    parser.add_argument("--tests", nargs="+", default=["tests/core"])
    parser.add_argument("--size", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cores", type=int, default=1)
    parser.add_argument("--quick", action="store_true", help="judge by the tests' own analyses")
    asked = parser.parse_args()
    for name in _SLOW_IMPORTS:
        import_module(name)
    with tempfile.TemporaryDirectory() as folder:
        _work_in_a_copy(folder)
        mutants, places = sample(asked.code, asked.size, asked.seed)
        usual = trial(asked.tests if asked.quick else [*asked.tests, PROBES])
        if not (usual and usual.seconds):
            sys.exit("The unchanged tests did not run. Run them with pytest to see why.")
        print(f"{len(mutants)} changes from {places:,} places; {len(usual.seconds)} tests.")
        for name in sorted(usual.failed):
            print(f"Left out, as it fails unchanged: {name}")
        fates = Counter()
        with ProcessPoolExecutor(asked.cores) as pool:
            verdicts = pool.map(partial(judged, usual), mutants, chunksize=5)
            for mutant, fate in zip(mutants, verdicts, strict=True):
                fates[fate] += 1
                if fate != CAUGHT:
                    print(f"{fate}: {mutant.described()}", flush=True)
    counted = fates.total() - fates[HARMLESS]
    print(*(f"{count} {fate}" for fate, count in fates.most_common()), sep="; ")
    print(f"Caught {fates[CAUGHT]} of {counted}: {fates[CAUGHT] / counted:.1%}. The target is 90%.")


if __name__ == "__main__":
    main()
