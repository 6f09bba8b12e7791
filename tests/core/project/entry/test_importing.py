from core.project.entry import importing


def test_two_factors_without_names_both_count():
    groups = importing.mark_columns("M, F; A, B", None)["groups"]
    assert groups == {"group": ["M", "F"], "group2": ["A", "B"]}
