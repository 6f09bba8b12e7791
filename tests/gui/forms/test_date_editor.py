from PySide6.QtCore import QDate


def test_the_calendar_opens_at_the_datas_own_nights_and_marks_them(user, editor):
    panel = user.given("abundance.cohort", run=False)
    first, last = (panel.form.editors[name] for name in ("first_date", "last_date"))
    user.unfold(panel, first)
    user.click_on(first.calendar_button)
    days = user.front.days
    assert days.selectedDate() == QDate(2025, 5, 2)
    marked = [day for day in range(1, 32) if not days.dateTextFormat(QDate(2025, 5, day)).isEmpty()]
    assert marked == [2, 9]
    user.press("Return")
    user.click_on(last.line)
    for key in ("Down", "Right", "Return"):
        user.press(key)
    assert panel.kept_request.options == {"first_date": "2025-05-02", "last_date": "2025-05-10"}
