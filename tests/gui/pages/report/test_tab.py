import pypdf

from tests.gui.one_result import one_result


def text_of(path):
    return " ".join(" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages)


def test_from_results_to_a_saved_pdf(user, tmp_path):
    one_result(user)
    user.given("abundance.closed")
    first, second = (kept.name for kept in user.project.contents.results.values())
    tab = user.go("Report", wait=False)
    user.type_into(tab.editor.lines["title"], "North pond", wait=False)
    user.pick(tab.editor.paper, "Letter", wait=False)
    user.click_cell(tab.editor.items, 1, wait=False)
    user.click("Up", wait=False)
    user.click("Add text", wait=False)
    user.type("Ours\tA raft left.")
    user.restart()
    user.answer_file(tmp_path / "r.pdf")
    user.click("Save as PDF…")
    text = text_of(tmp_path / "r.pdf")
    order = ["North pond", f"{second}: ", f"{first}: ", "A raft left.", "Pham L"]
    assert sorted(order, key=text.index) == order
    assert "1,429" in text
    pages = pypdf.PdfReader(tmp_path / "r.pdf").pages
    assert (round(pages[0].mediabox.width), len(user.tab.preview.pages)) == (612, len(pages))


def test_the_title_follows_the_projects_name(user, tmp_path):
    one_result(user)
    tab = user.go("Report")
    first, *rest = tab.preview.pages
    user.answer_file(tmp_path / "Mill pond.pond")
    user.menu("Save as…")
    assert tab.editor.lines["title"].placeholderText() == "Mill pond"
    assert tab.preview.pages[0] != first
    assert tab.preview.pages[1:] == rest


def test_a_result_with_no_answer_is_named_wherever_it_is_missing(user, tmp_path):
    one_result(user)
    key = user.given("abundance.closed", run=False).key
    name = user.project.contents.kept[key].name
    tab = user.go("Report", wait=False)
    assert tab.editor.items.item(1).text() == f"{name} (no answer yet)"
    assert name in tab.missing.text
    user.answer_file(tmp_path / "r.html")
    user.click("HTML…")
    sentence = f"Missing from the report, for want of an answer: “{name}”."
    assert sentence in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (user.window.message.level, sentence in user.window.message.text) == ("warning", True)
    user.click("Run it", wait=False)
    user.qtbot.waitUntil(lambda: tab.editor.items.item(1).text() == name, timeout=60_000)
    assert not tab.missing.text
