"""Making a matrix model in the window, and reading its cells back."""

from core.project.entry import matrix_edits
from gui.pages.matrix.new_model import offer_new_model


def new_model(user, stages, template):
    dialog = offer_new_model(user.window.workspace, user.window)
    user.type_into(dialog.stages, stages)
    user.pick(dialog.template, template)
    user.click("Create")
    return user.page


def given_model(user, stages, template):
    """Set the scene without clicks."""
    user.window.workspace.edit("begin", matrix_edits.creating("Model", stages, template, 1))
    return user.given("matrix.analysis", 1)


def cells_of(user):
    return matrix_edits.grid_of(user.project.contents.datasets[1].sheet)[1]
