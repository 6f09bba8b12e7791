"""One run of some tests in a process of its own, with or without a mutant."""

import importlib.machinery
import math
import multiprocessing
import os
import resource
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import coverage
import numpy as np
import pytest

PROBES = "tests/benchmarks/mutation/probes.py"
_MOST_BYTES = 6 * 2**30


@dataclass(eq=False)
class Record:
    """As a pytest plugin, it keeps each test's fate, and what each analysis answered."""

    order: list
    seconds: dict = field(default_factory=lambda: defaultdict(float))
    failed: set = field(default_factory=set)
    answers: dict = field(default_factory=dict)
    lines: dict = field(default_factory=dict)
    """For each file and line, the tests that ran it."""

    def pytest_sessionstart(self):
        from core.vocabulary.analysis import Analysis

        start = Analysis.start

        def recorded(analysis, data, settings):
            result = yield from start(analysis, data, settings)
            sheets = sorted((role, sheet.fingerprint) for role, sheet in data.items())
            self.answers[analysis.name, repr(settings), repr(sheets)] = _answer(result)
            return result

        Analysis.start = recorded

    def pytest_collection_modifyitems(self, items):
        if self.order:
            by_name = {item.nodeid: item for item in items}
            items[:] = [by_name[name] for name in self.order if name in by_name]

    def pytest_collectreport(self, report):
        if report.failed:
            self.failed.add(report.nodeid)

    def pytest_runtest_logstart(self, nodeid):
        if tracer := coverage.Coverage.current():
            tracer.switch_context(nodeid)

    def pytest_runtest_logreport(self, report):
        self.seconds[report.nodeid] += report.duration
        if report.failed:
            self.failed.add(report.nodeid)


def _answer(result):
    """A result's sentence, the codes of its notes, and its values, cells and plotted numbers."""
    cells = [*result.values.values()]
    cells += [cell for table in result.tables for row in table.shown_rows for cell in row]
    numbers = [cell for cell in cells if isinstance(cell, int | float)]
    plotted = [
        part
        for figure in result.figures
        for marks in figure.series
        for part in (marks.x, marks.y, marks.lower, marks.upper, marks.z)
        if part is not None
    ]
    words = [result.summary, *(note.code for note in result.notes)]
    words += [cell for cell in cells if not isinstance(cell, int | float)]
    return words, np.concatenate([numbers, *map(np.ravel, plotted)])


def same_answer(one, other):
    """Whether the words are the same, and every number within a thousandth."""
    return (one[0], one[1].shape) == (other[0], other[1].shape) and np.allclose(
        one[1], other[1], rtol=1e-3, atol=1e-6, equal_nan=True
    )


def _plant(mutant):
    loader, source = importlib.machinery.SourceFileLoader, mutant.source()
    usual, target = loader.get_code, str(Path(mutant.path).resolve())
    loader.get_code = lambda self, name: (
        compile(source, target, "exec") if self.path == target else usual(self, name)
    )


def _run(pipe, paths, order, mutant):
    resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    record = Record(order)
    arguments = [
        *paths,
        "-o",
        "python_functions=test_* probe_*",
        "--tb=no",
        "-p",
        "no:cacheprovider",
    ]
    if mutant:
        _plant(mutant)
        pytest.main([*arguments, "-x"], [record])
    else:
        tracer = coverage.Coverage(data_file=None, include=["core/*"])
        with tracer.collect():
            pytest.main([*arguments, "--continue-on-collection-errors"], [record])
        data = tracer.get_data()
        record.lines = {
            os.path.relpath(path): dict(data.contexts_by_lineno(path))
            for path in data.measured_files()
        }
    record.seconds = dict(record.seconds)
    pipe.send(record)


def trial(paths, order=(), mutant=None, limit=math.inf):
    """The Record of a run; None if it crashed, or was still going after `limit` seconds."""
    here, there = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(
        target=_run, args=(there, paths, list(order), mutant)
    )
    child.start()
    there.close()
    try:
        return here.recv() if here.poll(None if math.isinf(limit) else limit) else None
    except EOFError:
        return None
    finally:
        child.kill()
        child.join()
