"""Saving a result as a recipe."""

from functools import partial

from PySide6.QtWidgets import QWidget

from core.project.results.naming import name_of
from core.recipes.writing import write_recipe
from gui.state.workspace import Workspace
from gui.widgets import dialogs


def export_recipe(parent: QWidget, workspace: Workspace, key: str) -> None:
    """Ask where, and write the recipe and its data in the background."""
    workspace.finish_typing()
    if key not in workspace.contents.runs:
        return
    name = name_of(workspace.contents, key)
    if path := dialogs.file_to_save(
        parent, "Export as a recipe", name, {"toml": "Pondwise recipe"}
    ):
        workspace.write_file(path, partial(write_recipe, workspace.contents, key, path))
