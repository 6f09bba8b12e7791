"""Refitting the seasonal model to resampled data."""

from core.project.memory.kept import Request
from tests.benchmarks.measure import Watched, apart, report, seconds
from tests.support.helpers import SEASONS, TREEFROG, read, run


def cost(name, role, path, **options):
    """The whole analysis, with its own first fit and its simulations, against one fit."""
    data = {role: read(path)}
    one = seconds(lambda: run("seasonal.fit", data, **options), 3)
    many = seconds(lambda: run("seasonal.uncertainty", data, refits=200, **options))
    report(f"200 refits to {name}, with their risks", many, "s")
    report("  against one fit from 60 starts", many / one, "×", most=20)


def stall():
    watched = Watched()
    watched.window.open_example("treefrog")
    watched.stall(watched.result(Request("seasonal.fit", {"captures": 1})).run)
    request = Request("seasonal.uncertainty", continues=watched.window.panel.key)
    longest = watched.stall(watched.result(request).run)
    watched.window.close()
    return longest


if __name__ == "__main__":
    longest, memory = apart(stall)
    report("200 refits in the window: stall", longest, "ms", most=100)
    report("  peak memory", memory, "MB", most=1000)
    cost("2004", "captures", TREEFROG)
    cost("four seasons", "estimates", SEASONS, initial_breeders=60)
