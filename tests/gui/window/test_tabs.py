from PySide6.QtWidgets import QAbstractItemView, QAbstractSpinBox, QComboBox, QHeaderView, QLineEdit

from core.project.memory.steps import Step
from core.project.project import Project
from core.project.results.keeping import kept_as
from gui.window.tabs import TABS
from tests.support.full_project import unanalysed

PARTS = QComboBox, QAbstractSpinBox, QAbstractItemView


def unnamed(page):
    return [
        (type(field), type(field.parent()))
        for kind in (QLineEdit, *PARTS)
        for field in page.findChildren(kind)
        if field.window() is page.window()
        and not (
            field.accessibleName()
            or isinstance(field, QHeaderView)
            or isinstance(field.parent(), PARTS)
        )
    ]


def test_every_field_has_a_name_for_screen_readers(user):
    user.click("Four ponds (simulated)")
    for title in TABS:
        user.go(title)
    assert unnamed(user.window) == []


def test_every_analysis_has_a_panel_whose_fields_have_names(user):
    contents, requests = unanalysed()
    kept = {request.analysis: kept_as(contents, request.analysis, request) for request in requests}
    with Project.new("Everything", contents) as project:
        project.take(Step("add", kept=kept))
    user.window.open_project(project.path)
    for key in kept:
        user.window.workspace.result_wanted.emit(key)
        user.wait()
        assert (user.page.analysis.name, unnamed(user.page)) == (key, [])
    assert user.project.contents.runs == {}
    assert user.project.contents.kept == kept
