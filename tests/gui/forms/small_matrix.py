"""A two-stage model, whose pages have every kind of option."""

from core.project.entry import matrix_edits


def matrix_page(user, title):
    user.window.workspace.edit("begin", matrix_edits.creating("Model", ["a", "b"], "leslie", 1))
    return user.go("Matrix & loops", title)
