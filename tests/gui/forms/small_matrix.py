"""A two-stage model, whose results have every kind of option."""

from core.project.entry import matrix_edits


def matrix_result(user, analysis, **options):
    user.window.workspace.edit("begin", matrix_edits.creating("Model", ["a", "b"], "leslie", 1))
    return user.given(analysis, 1, run=False, **options)
