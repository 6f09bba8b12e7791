"""5,000 steps, outside the everyday run: pytest -s tests/benchmarks/long_walk.py"""

import gc

import numpy as np
import psutil

from tests.support.walk import Walk


def test_a_long_random_walk(user):
    walk, sizes = Walk(user, seed=2), []
    for step in range(1, 5001):
        walk.step()
        if step % 250 == 0:
            walk.reopen()
            gc.collect()
            sizes.append(round(psutil.Process().memory_info().rss / 1e6))
            print(step, "steps:", sizes[-1], "MB", flush=True)
    growth = np.polyfit(np.arange(10) / 4, sizes[10:], 1)[0]
    checked = walk.checks.fresh_results
    print(f"{checked} results checked; {growth:.1f} MB more for each 1,000 late steps")
    assert checked > 200
