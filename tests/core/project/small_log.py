"""A log of three captures, as a project's first data set."""

from core.project.memory import edits

LOG = "date,tag\n2025-05-02,a\n2025-05-02,b\n2025-05-09,a\n"


def tags(project):
    return project.contents.datasets[1].sheet.columns["tag"].tolist()


def retag(project, tag):
    project.edit("typing", [edits.SetCells(1, "tag", [0], [tag])])
