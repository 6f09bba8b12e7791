import pypdf

from core.recipes.reading import load_recipe
from gui.results.figure_export import FigureDialog


def test_from_an_example_to_a_saved_pdf(user, tmp_path):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    user.go("Simulation", "Projection")
    tab = user.go("Report")
    assert tab.preview.pages
    user.type_into(tab.lines["title"], "Frogs of the north pond")
    user.pick(tab.paper, "Letter")
    user.click_cell(tab.items, 1)
    user.click("Up")
    user.click("Add text")
    user.type("Our pond\tIt was a wet year.")
    user.restart()
    user.answer_file(tmp_path / "r.pdf")
    user.click("Save as PDF…")
    pages = pypdf.PdfReader(tmp_path / "r.pdf").pages
    text = " ".join(" ".join(page.extract_text().split()) for page in pages)
    order = [
        "Frogs of the north pond",
        "Projection:",
        "Weekly size:",
        "It was a wet year.",
        "Pham L",
    ]
    assert sorted(order, key=text.index) == order
    assert "1,429" in text
    assert round(pages[0].mediabox.width) == 612


def test_a_cancelled_report_leaves_the_earlier_file(user, tmp_path):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    user.go("Report")
    (tmp_path / "r.docx").write_text("earlier")
    user.answer_file(tmp_path / "r.docx")
    user.click("Word…", wait=False)
    user.click("Cancel")
    assert (tmp_path / "r.docx").read_text() == "earlier"


def own_texts(user):
    items = user.project.contents.settings["report"]["items"]
    return [(item["heading"], item["text"]) for item in items if not item["result"]]


def test_removed_text_can_be_put_back_after_more_is_written(user):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    user.go("Report")
    user.click("Add text", wait=False)
    user.type("Site\nWet.")
    user.click("Remove", wait=False)
    user.click("Add text", wait=False)
    user.type("Aims\tCount.")
    user.click("Put it back", wait=False)
    assert own_texts(user) == [("Site", "Wet."), ("Aims", "Count.")]


def test_a_second_report_waits_for_the_first(user, tmp_path):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    user.go("Report", wait=False)
    for name, text in (("r.html", "HTML…"), ("r.xlsx", "Excel…")):
        user.answer_file(tmp_path / name)
        user.click(text, wait=False)
    user.wait()
    assert sorted(path.name for path in tmp_path.glob("r.*")) == ["r.html", "r.xlsx"]


def test_a_figure_and_a_recipe_save_from_a_result(user, tmp_path):
    user.click("Green treefrogs, 2004")
    panel = user.go("Estimation", "Weekly size")
    user.click_on(next(filter(panel.view.figures["estimates"].isAncestorOf, user.buttons("Save…"))))
    user.pick(user.window.findChild(FigureDialog).preset, "One journal column")
    user.answer_file(tmp_path / "f.svg")
    user.click("Save as…")
    assert 'width="85mm"' in (tmp_path / "f.svg").read_text(encoding="utf-8")
    user.answer_file(tmp_path / "size.toml")
    user.click("Export as a recipe…")
    assert (
        load_recipe(tmp_path / "size.toml").run().table("estimates").column("estimate")[10] == 1429
    )
