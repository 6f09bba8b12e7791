from core.analyses.catalogue import analysis_named
from core.project.results.choices import Choices
from gui.forms.offered_columns import likely_columns, offered_columns
from tests.core.project.entry.books import Book


def test_two_choices_that_have_come_to_be_of_one_column_both_show():
    log = Book("date,Plot,tag\n2025-05-02,A,x\n2025-05-02,B,y\n2025-05-09,A,x\n").dataset.sheet
    assert log.meaning.also_called == {"pond": "Plot"}
    for where in ({"pond": ["North"], "Plot": ["A"]}, {"Plot": ["A"], "pond": ["North"]}):
        columns = offered_columns(
            analysis_named("abundance.cohort"),
            {"captures": log},
            options={},
            choices=Choices(where=where),
        )
        assert {"pond", "Plot"} <= {offered.name for offered in columns}


def test_a_new_form_can_begin_with_the_columns_that_its_data_last_had():
    data = {"captures": Book("date,pond,tag\n2025-05-02,A,x\n2025-05-02,B,y\n").dataset.sheet}
    cohort, closed = map(analysis_named, ("abundance.cohort", "abundance.closed"))
    assert likely_columns(closed, data) == []
    offered_columns(cohort, data, options={}, choices=Choices())
    assert [offered.name for offered in likely_columns(closed, data)] == ["pond"]
