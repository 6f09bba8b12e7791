import pypdf


def test_from_an_example_to_a_saved_pdf(user, tmp_path):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    user.go("Simulation", "Projection")
    tab = user.go("Report")
    assert tab.preview.pages
    user.type_into(tab.editor.lines["title"], "Frogs of the north pond")
    user.pick(tab.editor.paper, "Letter")
    user.click_cell(tab.editor.items, 1)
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


def test_a_second_report_waits_for_the_first(user, tmp_path):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    user.go("Report", wait=False)
    for name, text in (("r.html", "HTML…"), ("r.xlsx", "Excel…")):
        user.answer_file(tmp_path / name)
        user.click(text, wait=False)
    user.wait()
    assert sorted(path.name for path in tmp_path.glob("r.*")) == ["r.html", "r.xlsx"]
