"""The tests of fit counted plainly from histories, and tables that are made to fail them."""

import numpy as np
from scipy.stats import chi2_contingency

from tests.core.analyses.survival.plain import simulated
from tests.support.helpers import run

FIRST = np.arange(900) % 4
NEW = FIRST[:, None] == np.arange(4)
TRANSIENTS = simulated(1, FIRST, np.where(NEW, 0.5, 0.9), 0.5)


def checked(table):
    return run("survival.gof", {"histories": table})


def tables_of(histories, test):
    for at in range(1, len(histories[0]) - 1):
        now = [h for h in histories if h[at] == "1"]
        if test.startswith("3"):
            pair = [h for h in now if "1" not in h[:at]], [h for h in now if "1" in h[:at]]
        else:
            pair = now, [h for h in histories if h[at] == "0" and "1" in h[:at]]
        waits = range(len(histories[0]) - at - 1)
        back = np.array(
            [[sum(h[at + 1 :].find("1") == w for h in row) for w in waits] for row in pair]
        )
        table = {
            "3.SR": np.column_stack([back.sum(axis=1), list(map(len, pair)) - back.sum(axis=1)]),
            "3.SM": back,
            "2.CT": np.column_stack([back[:, 0], back[:, 1:].sum(axis=1)]),
            "2.CL": back[:, 1:],
        }[test]
        if table.shape[1] > 1 and table.sum(axis=0).all():
            yield table


def by_hand(histories, *tests):
    """χ², df and the signed statistic."""
    tables = [table for test in tests for table in tables_of(histories, test)]
    found = [chi2_contingency(table, correction=False) for table in tables]
    assert min(each.expected_freq.min() for each in found) >= 2
    df = sum(each.dof for each in found)
    roots = [
        np.sign(each.expected_freq[0, 0] - table[0, 0]) * each.statistic**0.5
        for each, table in zip(found, tables, strict=True)
    ]
    return sum(each.statistic for each in found), df, sum(roots) / df**0.5


def new_and_old(new_seen, old_seen):
    """One table of 3.SR: of 100 new and 100 old animals, these many were seen again."""
    return {"011": new_seen, "010": 100 - new_seen, "111": old_seen, "110": 100 - old_seen}
