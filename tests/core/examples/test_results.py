"""When one fails, run python -m tests.tools.example_results."""

import pytest

from core.examples.projects import EXAMPLES
from core.examples.results import computed
from core.project.results.runs import why_stale


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_opens_with_the_results_that_it_would_now_give(example):
    saved, fresh = EXAMPLES[example].with_results(), computed(example)
    assert saved.kept == fresh.kept != {}
    for key, run in fresh.runs.items():
        assert why_stale(saved, key) == ""
        result = saved.runs[key].result
        assert (result.summary, result.methods) == (run.result.summary, run.result.methods)
        assert [note.code for note in result.notes] == [note.code for note in run.result.notes]
        assert [table.columns for table in result.tables] == [
            table.columns for table in run.result.tables
        ]
