import os
import re
import subprocess
import sys

import pytest

from core.analyses.catalogue import MODULES
from core.help import manual
from core.recipes.reading import load_recipe
from gui.window.tabs import PLACES
from resources import MANUAL
from tests.support.helpers import ROOT, TREEFROG
from tests.tools.options_page import options_page

PAGES = (ROOT / "README.md", *MANUAL.glob("*.md"), *(ROOT / "docs").glob("*.md"))


def block(page, language):
    return re.search(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)[1]


@pytest.mark.parametrize("name", sorted(MODULES.keys() - {"captures.tables"}))
def test_every_analysis_has_its_help(name):
    text = manual.find_topic(name).text
    for part in ("It answers", "It assumes", "How to read it.", "Source."):
        assert f"**{part}**" in text


def test_every_page_has_a_topic():
    assert [page.topic for page in PLACES.values() if not manual.find_topic(page.topic)] == []


def test_every_link_leads_somewhere():
    links = [
        (page, link)
        for page in PAGES
        for link in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8"))
    ]
    assert len(links) > 30
    for page, link in links:
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        if target.resolve().parent == MANUAL:
            assert not anchor or manual.find_topic(f"{target.name}#{anchor}"), link
        elif anchor:
            assert f"## {anchor.replace('-', ' ')}\n" in target.read_text("utf-8").lower(), link
        if page.parent == MANUAL and target.suffix == ".md":
            assert target.name in manual.PAGES, "the help window could not follow it"


def test_the_help_holds_every_page_of_the_manual():
    assert sorted(manual.PAGES) == sorted(page.name for page in MANUAL.glob("*.md"))


def test_every_file_that_a_page_or_a_docstring_names_exists():
    sources = [path for top in ("core", "gui") for path in (ROOT / top).rglob("*.py")]
    named = {
        name.rstrip("./")
        for page in (*PAGES, *sources)
        for name in re.findall(
            r"(?<![\w/])(?:core|gui|tests|resources|installer|docs)/[\w/.-]+",
            page.read_text("utf-8"),
        )
    }
    assert len(named) > 50
    missing = {name for name in named if not (ROOT / name).exists()}
    assert missing == {"core/analyses/captures/return_rate.py"}, "but for the one to be added"


def test_the_list_of_options_is_current():
    assert (MANUAL / "options.md").read_text("utf-8") == options_page(), (
        "python -m tests.tools.options_page"
    )


def test_the_manuals_recipe_runs(tmp_path):
    (tmp_path / "captures.csv").write_bytes(TREEFROG.read_bytes())
    (tmp_path / "r.toml").write_text(block(MANUAL / "recipes.md", "toml"))
    assert load_recipe(tmp_path / "r.toml").run().table("estimates").column("estimate")[1] == 143


TRIAL = """
from core.analyses.catalogue import MODULES
MODULES["captures.returns"] = "return_rate"
from core.report.document import document_of
from core.report.outline import outline_of
from gui.commands.open_window import application, first_window
app, window = application(), first_window(None)
window.show()
window.open_example("treefrog")
page = window.go_to("Estimation", "Returns")
while not window.is_idle():
    window.runner.wait(10)
    app.processEvents()
contents = window.workspace.contents
print(page.view.summary.text(), document_of(contents, outline_of(contents), "Frogs").blocks[3].text)
window.close()
"""


def test_the_manuals_new_analysis_gets_a_page_and_a_report(tmp_path):
    (tmp_path / "return_rate.py").write_text(block(ROOT / "docs" / "architecture.md", "python"))
    rows = [line.split(",") for line in TREEFROG.read_text().splitlines()[1:]]
    caught, new = (sum(int(row[at]) for row in rows) for at in (2, 3))
    out = subprocess.check_output(
        [sys.executable, "-c", TRIAL],
        cwd=ROOT,
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
        text=True,
    )
    assert out.count(f"{1 - new / caught:.0%} of the captures were recaptures.") == 2
