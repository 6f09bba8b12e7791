from core.project.memory.kept import Kept, Request
from core.project.memory.steps import Step
from core.project.results import keeping


def test_a_refusal_is_forgotten_when_what_the_result_starts_from_comes_back(user):
    workspace = user.window.workspace
    source, follower = "fit", "risk"
    kept = {
        source: Kept(request=Request("seasonal.fit", {})),
        follower: Kept(request=Request("seasonal.profile", continues=source)),
    }
    workspace.take(Step("add", kept=kept))
    workspace.take(keeping.deleting(workspace.contents, [source]))
    workspace.failures[follower] = "Its result has been deleted."
    workspace.undo()
    assert workspace.failures == {}
