"""A small project for tests of how the window looks, and of reports."""

from core.examples.projects import EXAMPLES
from core.project.memory.edits import AddDataSet


def one_result(user):
    """The treefrogs' size on each occasion. Return its panel."""
    datasets = EXAMPLES["treefrog"].contents().datasets
    user.window.workspace.edit("import", [AddDataSet(each) for each in datasets.values()])
    return user.given("abundance.cohort")
