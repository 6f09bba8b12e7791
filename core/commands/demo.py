"""The 2004 treefrog study from captures to risk, without the window."""

from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from core.basics.work import finish
from core.data.files.export import make_folder
from core.examples.projects import EXAMPLES
from core.project.contents import Request
from core.project.project import Project, save_as_new
from core.project.runs import task_for
from core.recipes import output

_STEPS = (
    Request("abundance.cohort", {"captures": 1}),
    Request("seasonal.fit", {"captures": 1}),
    Request("seasonal.extinction", continues="seasonal.fit"),
)


def run_demo(folder: Path) -> Iterator[str]:
    """Yield each step's result as text, and leave them all in `folder`/treefrog.pond."""
    make_folder(folder)
    example = EXAMPLES["treefrog"]
    contents = example.contents()
    for request in _STEPS:
        task = task_for(contents, request)
        contents.runs[request.analysis] = run = finish(task.start())
        contents.settings[f"panel/{request.analysis}"] = asdict(request)
        heading = f"{example.title}: {task.analysis.title.lower()}"
        yield f"{heading}\n{'=' * len(heading)}\n{output.as_text(run.result)}"
    path = folder / "treefrog.pond"
    if path.exists() and (
        kept := _set_aside(path, [d.sheet.fingerprint for d in contents.datasets.values()])
    ):
        yield f"The earlier {path.name} held other work, and is now {kept.name}."
    save_as_new(path, contents)
    yield f'Saved as a project. To open it: pondwise "{path}"'


def _set_aside(path: Path, fingerprints: list[str]) -> Path | None:
    """Keep an earlier file of the same name, unless it is only an earlier demo."""
    with Project.open(path) as earlier:
        found = earlier.contents
        same_data = [each.sheet.fingerprint for each in found.datasets.values()] == fingerprints
        same_runs = tuple(run.request for run in found.runs.values()) == _STEPS
        if same_data and same_runs and earlier.notes == EXAMPLES["treefrog"].about:
            return None
        names = (path.with_stem(f"{path.stem} (earlier {n})") for n in range(1, 10_000))
        kept = next(name for name in names if not name.exists())
        earlier.save_copy(kept)
    return kept
