from PySide6.QtWidgets import QCheckBox, QPushButton

from tests.support import hands


def test_the_second_click_counts_only_on_what_the_first_one_hit(user):
    tick, cover = QCheckBox("In report", user.window), QPushButton("Ask", user.window)
    for part in (tick, cover):
        part.setGeometry(400, 300, 60, 30)
        part.show()
    cover.clicked.connect(cover.hide)
    hands.double_click(cover)
    assert (cover.isVisible(), tick.isChecked()) == (False, False)
    toggles = []
    tick.toggled.connect(toggles.append)
    hands.double_click(tick)
    assert toggles == [True, False]
