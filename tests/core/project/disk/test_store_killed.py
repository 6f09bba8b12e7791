"""The program is killed at a random moment while it edits."""

import multiprocessing
import random
import time

from core.project.memory import edits
from core.project.project import Project
from core.vocabulary.sheet import Sheet


def type_for_ever(path, shown):
    """Each step adds a row and rewrites the first, and is reported once it has been made."""
    project = Project.open(path)
    while True:
        dataset = project.contents.datasets[1]
        number = str(len(dataset.sheet))
        row = {"tag": number, "pond": "x" * 3000}
        project.edit(
            "add", [*edits.appending(dataset, [row]), edits.SetCells(1, "tag", [0], [number])]
        )
        shown.send(int(number))


def test_fifty_kills_lose_no_edit_that_had_shown(tmp_path):
    path, rng = tmp_path / "frogs.pond", random.Random(1)
    with Project.new() as project:
        project.add(Sheet.of("log", "log", ("tag", "pond"), [("0", "")]))
        project.save_as(path)
    method = "forkserver" if "forkserver" in multiprocessing.get_all_start_methods() else "spawn"
    context = multiprocessing.get_context(method)
    context.set_forkserver_preload(["core.project.project"])
    for _ in range(50):
        heard, shown = context.Pipe(duplex=False)
        child = context.Process(target=type_for_ever, args=(path, shown))
        child.start()
        shown.close()
        last = heard.recv()
        time.sleep(rng.uniform(0, 0.02))
        child.kill()
        child.join()
        try:
            while True:
                last = heard.recv()
        except EOFError:
            heard.close()
        with Project.open(path) as project:
            first, *rest = project.contents.datasets[1].sheet.columns["tag"].tolist()
        assert len(rest) in (last, last + 1)
        assert rest == [str(n) for n in range(1, len(rest) + 1)]
        assert first == rest[-1], "a step is stored whole or not at all"
