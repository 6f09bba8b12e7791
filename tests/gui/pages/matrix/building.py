"""Making a matrix model in the window, and reading its cells back."""

from core.project.entry import matrix_edits


def new_model(user, stages, template):
    panel = user.go("Matrix & loops", "Model")
    user.click("New…" if panel.has_data else "New model…")
    user.type_into(panel.dialog.stages, stages)
    user.pick(panel.dialog.template, template)
    user.click("Create")
    return panel


def cells_of(user):
    return matrix_edits.grid_of(user.project.contents.datasets[1].sheet)[1]
