"""Which data a question is asked of, after an import."""

from tests.gui.pages.data.study.looking import imported

SIZE = "How many animals are there?"


def log(animals):
    rows = (f"2024-05-0{night},T{animal}" for night in (1, 2, 3) for animal in range(animals))
    return "\n".join(["date,tag", *rows])


def data_of(panel):
    return panel.pickers["Captures"].currentText()


def test_a_question_goes_to_ones_own_file_and_not_to_the_example(user, tmp_path):
    user.click("Tagged frogs (simulated)")
    example = dict(user.project.contents.kept)
    user.go("Data")
    imported(user, tmp_path, log(5), "mine.csv")
    user.go("Start")
    user.click(SIZE)
    assert data_of(user.page) == "mine.csv"
    assert data_of(user.ask("How much was searched, and what was caught?")) == "mine.csv"
    assert example.items() < user.project.contents.kept.items()


def test_each_file_gets_a_result_of_its_own_from_its_study_page(user, tmp_path):
    answers = {}
    for name, animals in (("first.csv", 5), ("second.csv", 7)):
        user.go("Data")
        imported(user, tmp_path, log(animals), name)
        user.click(SIZE)
        assert data_of(user.page) == name
        assert f"{animals} animals" in user.page.view.summary.text()
        answers[name] = user.page.saved_run
    data = user.go("Data")
    user.click_cell(data.list, 0)
    user.click_tab(data.pages, data.pages.indexOf(data.study))
    user.click(SIZE)
    assert (data_of(user.page), user.page.saved_run) == ("first.csv", answers["first.csv"])
    assert list(user.project.contents.runs.values()) == list(answers.values())
