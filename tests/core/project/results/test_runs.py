from core.examples.projects import EXAMPLES
from core.project.memory import edits
from core.project.memory.kept import Request
from core.project.project import Project
from core.project.results.runs import why_stale
from tests.support.full_project import finished


def test_results_go_out_of_date_along_the_chain_and_come_back():
    with Project.new(contents=EXAMPLES["treefrog"].contents()) as project:

        def compute(request):
            project.set_run(request.analysis, finished(project.contents, request))

        def stale():
            return [key for key in project.contents.runs if why_stale(project.contents, key)]

        compute(Request("seasonal.fit", {"captures": 1}, {"starts": 8}))
        compute(Request("seasonal.sensitivity", continues="seasonal.fit"))
        project.edit("other data", [edits.SetCells(2, "index", [0], ["3"])])
        assert stale() == []
        project.edit("typing", [edits.SetCells(1, "new", [17], ["6"])])
        assert stale() == ["seasonal.fit", "seasonal.sensitivity"]
        project.undo()
        assert stale() == []
        compute(Request("seasonal.fit", {"captures": 1}, {"starts": 8, "initial_breeders": 50}))
        assert stale() == ["seasonal.sensitivity"]
