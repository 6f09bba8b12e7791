"""Small simulated studies, and short ways to read their results."""

from datetime import date, timedelta

import numpy as np

from tests.support.helpers import run

START = date(2024, 5, 6)
NEW_YEAR_LOG = """date,pond,tag,length_mm
2024-12-29,North,a,40
2024-12-29,South,b,
2024-12-30,North,a,41
2024-12-30,,c,30
2025-01-05,North,b,
2025-01-05,North,d,25
2025-02-20,South,a,44
"""


def result(name, captures, **options):
    return run(f"abundance.{name}", {"captures": captures}, **options)


def rows(name, captures, **options):
    return result(name, captures, **options).table("estimates").records()


def suits(captures):
    return result("guide", captures).table("methods").column("suits")


def note(answer, code):
    """The text of the notes with this code, or nothing."""
    return " ".join(note.text for note in answer.notes if note.code == code)


def column(answer, key):
    return np.array(answer.table("estimates").column(key), dtype=float)


def same(actual, expected, rtol=1e-9):
    np.testing.assert_allclose(
        np.array(actual, dtype=float), np.array(expected, dtype=float), rtol=rtol, atol=1e-9
    )


def histories(**animals):
    """histories(h101=3) has three animals with the history 101."""
    return "ch,freq\n" + "\n".join(f"{key[1:]},{n}" for key, n in animals.items())


def totals(caught, recaptured, days=None):
    """A cohort table without cohorts."""
    lines = ["occasion,caught,recaptured,date"]
    for at, (n, m) in enumerate(zip(caught, recaptured, strict=True)):
        lines.append(f"{at + 1},{n},{m},{START + timedelta(days[at]) if days else ''}")
    return "\n".join(lines)


def log(caught, days):
    """A log of tags, from [animal, occasion]."""
    occasion, animal = np.nonzero(np.transpose(caught))
    lines = (f"{START + timedelta(days[t])},F{a}" for t, a in zip(occasion, animal, strict=True))
    return "date,tag\n" + "\n".join(lines)


def seasons_log(sizes):
    """Each pond's animals by year, caught just as expected on four nights of its own.

    Each night takes half of those caught before and half of the rest. None outlives its season.
    """
    lines = ["date,pond,tag"]
    for turn, (pond, by_year) in enumerate(sizes.items()):
        for year, size in by_year.items():
            for night in range(4):
                day = date(year, 5, 1) + timedelta(len(sizes) * night + turn)
                caught = np.flatnonzero(np.arange(size) >> night & 1)
                lines += [f"{day},{pond},{pond}{year}n{animal}" for animal in caught]
    return "\n".join(lines)


def batch_table(caught, days):
    """A cohort table, from [animal, occasion]: each animal has the mark of its first occasion."""
    first, occasions = np.argmax(caught, axis=1), range(caught.shape[1])
    lines = ["occasion,date,caught,new," + ",".join(f"cohort_{g + 1}" for g in occasions[:-1])]
    for t in occasions:
        by_cohort = np.bincount(first[caught[:, t]], minlength=len(occasions))
        older = [by_cohort[g] if g < t else "" for g in occasions[:-1]]
        cells = t + 1, START + timedelta(days[t]), by_cohort.sum(), by_cohort[t], *older
        lines.append(",".join(map(str, cells)))
    return "\n".join(lines)


def closed_study(seed, size, chances):
    caught = np.random.default_rng(seed).random((size, len(chances))) < chances
    return caught[caught.any(axis=1)]


def open_study(seed, size, chance, survivals):
    """[animal, occasion]. Each animal that dies is replaced."""
    rng, alive = np.random.default_rng(seed), np.arange(size)
    caught = np.zeros((size * (len(survivals) + 2), len(survivals) + 1), dtype=bool)
    for at, survival in enumerate([*survivals, 1]):
        caught[alive[rng.random(size) < chance], at] = True
        alive = np.where(rng.random(size) < survival, alive, size * (at + 1) + np.arange(size))
    return caught[caught.any(axis=1)]
