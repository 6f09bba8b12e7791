"""Control characters in any text of the user's, in every form of output."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import docx
import lxml.html
import numpy as np
import openpyxl
import pypdf
import pytest

from core.basics.errors import InputError
from core.basics.work import finish
from core.examples.projects import EXAMPLES
from core.project.contents import Request
from core.project.project import Project
from core.project.runs import task_for
from core.project.store import write_file
from core.recipes.reading import load_recipe
from core.recipes.writing import write_recipe
from core.report.outline import SETTING
from core.vocabulary.figures import Arrow, Figure, LifeGraph, series
from core.vocabulary.results import Column, Note, Result, table
from gui.drawing import pictures
from main import main

CONTROLS = "\x00\x01\x1b\x7f\x9b\ufffe\uffff"
HALF = "\udce9"
"""What Python makes of a byte that is not UTF-8, in a file's name."""
KEY = "matrix.scenarios"


def odd(word):
    return f"{word[:2]}{CONTROLS}{HALF}{word[2:]}"


def blue_dots(picture):
    """How much of a picture has the colour of its first series."""
    image = picture.image(96)
    blue, _, red, _ = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4).T
    return int(((blue > 150) & (red < 60)).sum())


def figures(name):
    wave = series("line", name("Label"), range(20), np.sin(range(20)))
    tiles = series("tiles", "", [0], [0], z=[0], ids=["a"], texts=[name("Tile")])
    graph = LifeGraph((name("Egg"), name("Frog")), (Arrow(0, 1, name("Rate")),))
    return (
        Figure("a", name("Title"), name("Across"), name("Upward"), (wave,), name("Caption")),
        Figure("b", "", "", "", (tiles,), x_names=(name("Col"),), y_names=(name("Row"),)),
        Figure("c", "", "", "", (), choice=name("Choice"), graph=graph),
    )


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    if path.suffix == ".docx":
        return " ".join(docx.Document(path).element.body.xpath("//w:t/text()"))
    if path.suffix == ".html":
        return lxml.html.parse(path).getroot().body.text_content()
    book = openpyxl.load_workbook(path)
    return " ".join(str(cell) for page in book for row in page.values for cell in row)


def report_of(contents, path):
    write_file(pond := path.with_suffix(".pond"), contents)
    assert main(["report", str(pond), "--out", str(path)]) == 0
    return " ".join(text_of(path).split())


@pytest.fixture
def contents():
    """The bullfrogs, with a scenario whose name holds control characters."""
    contents = EXAMPLES["bullfrog"].contents()
    change = {"scenario": f"Cu{CONTROLS}lling", "rate": "adult", "amount": 0.5}
    request = Request(KEY, {"matrix": 1}, {"changes": [change]})
    contents.runs[KEY] = finish(task_for(contents, request).start())
    return contents


@pytest.mark.parametrize("ending", ["pdf", "docx", "html", "xlsx"])
def test_a_scenarios_name_reaches_each_report(qapp, contents, tmp_path, ending):
    text = report_of(contents, tmp_path / f"report.{ending}")
    assert "Culling" in text
    assert not re.search(f"[{CONTROLS}]|could not be drawn", text)


@pytest.mark.parametrize("ending", ["pdf", "docx", "html", "xlsx"])
def test_every_other_text_does_too(qapp, contents, tmp_path, ending):
    columns = [Column("a", odd("Heading"), names={odd("x"): odd("Named")}), Column("warning", "")]
    rows = [(odd("Cell"), odd("Doubt") * 4), (odd("x"), None), ("two\x0blines", None)]
    result = Result(
        odd("Summary"),
        tables=(table("t", odd("Listing"), columns, rows, odd("Below")),),
        figures=figures(odd),
        notes=(Note("warning", "w", odd("Caution")),),
        methods=odd("Means"),
        references=(odd("Source"),),
    )
    contents.runs[KEY] = replace(contents.runs[KEY], result=result, title=odd("Kept"))
    dataset = contents.datasets[1]
    contents.datasets[1] = replace(dataset, sheet=replace(dataset.sheet, name=odd("Sheet")))
    own = {"heading": odd("Own"), "text": odd("Paragraph")}
    contents.settings[SETTING] = {"title": odd("Study"), "authors": odd("Author"), "items": [own]}
    text = report_of(contents, tmp_path / f"report.{ending}")
    wanted = "Summary Heading Named Cell Doubt Listing Below Caution Means Source Kept Own Study"
    drawn = {"xlsx": [], "docx": ["Caption"]}.get(ending, ["Label", "Tile", "Frog", "Caption"])
    for word in (*wanted.split(), "Paragraph", "Author", "two lines", *drawn):
        assert word in text
    assert not re.search(f"[{CONTROLS}]", text)


@pytest.mark.parametrize("place", range(3))
def test_a_figure_is_drawn_as_if_they_were_not_there(qapp, tmp_path, place):
    picture, plain = (pictures.draw(figures(name)[place], 130) for name in (odd, str))
    assert picture.image(96) == plain.image(96)
    picture.save(tmp_path / "f.svg")
    assert ElementTree.parse(tmp_path / "f.svg").getroot().tag.endswith("svg")


def test_a_very_long_curve_is_not_left_out(qapp):
    def curve(points):
        x = np.linspace(0, 40, points)
        return Figure("k", "", "x", "y", (series("line", "", x, np.sin(x)),))

    short, long = (blue_dots(pictures.draw(curve(points), 150)) for points in (1000, 34_000))
    assert long == pytest.approx(short, rel=0.05)
    assert short > 1000


def test_a_figure_without_values_says_so(qapp):
    gaps = Figure("k", "", "x", "y", (series("points", "", [1, 2], [None, 0]),), log_y=True)
    assert "no values to draw" in pictures.draw(gaps, 150).svg
    assert "no values to draw" not in pictures.draw(replace(gaps, log_y=False), 150).svg


def test_a_figure_that_cannot_be_drawn_says_so(qapp, contents, tmp_path, home, capsys):
    ragged = Figure("k", "Ragged", "x", "y", (series("points", "", [1, 2, 3], [1, 2]),))
    run = contents.runs[KEY]
    contents.runs[KEY] = replace(run, result=replace(run.result, figures=(ragged,)))
    for ending in ("pdf", "html"):
        assert "This figure could not be drawn." in report_of(contents, tmp_path / f"r.{ending}")
        assert "Could not be drawn, and marked so: Ragged" in capsys.readouterr().err
    with pytest.raises(InputError, match="could not be drawn"):
        pictures.draw(ragged, 150).save(tmp_path / "f.png")
    assert not (tmp_path / "f.png").exists()
    (home / "errors.log").unlink()


def test_a_recipe_repeats_the_scenario(contents, tmp_path):
    dataset = contents.datasets[1]
    contents.datasets[1] = replace(dataset, sheet=replace(dataset.sheet, name=odd("Sheet")))
    write_recipe(contents, KEY, tmp_path / "r.toml")
    again = load_recipe(tmp_path / "r.toml").run()
    assert again.table("scenarios").rows == contents.runs[KEY].result.table("scenarios").rows


def test_a_project_may_be_called_anything():
    with Project.new(odd("Pond")) as project:
        assert re.fullmatch("Po[\x7f\x9b]*nd", project.title)
