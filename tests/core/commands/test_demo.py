from core.project.memory.edits import SetCells
from core.project.project import Project
from main import main


def test_the_demo_prints_the_study_and_never_overwrites_work(tmp_path, capsys):
    out = tmp_path / "out"
    assert main(["demo", "--out", str(out)]) == 0
    printed = capsys.readouterr().out
    assert all(part in printed for part in ("1,429", "seasonal model", "Risk of extinction"))
    with Project.open(out / "treefrog.pond") as project:
        assert len(project.contents.runs) == 3
        assert round(project.contents.runs["seasonal.fit"].result.values["loss"], 3) == 5.708
        project.edit("typing", [SetCells(1, "new", [17], ["6"])])
    assert main(["demo", "--out", str(out)]) == 0
    with Project.open(out / "treefrog (earlier 1).pond") as project:
        assert project.contents.datasets[1].sheet.columns["new"][17] == "6"
