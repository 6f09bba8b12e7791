import pytest
from PySide6.QtWidgets import QLabel, QWidget

from core.analyses.catalogue import MODULES, analysis_named
from core.vocabulary.sheet import Sheet
from gui.desktop import appearance
from gui.desktop.application import application
from gui.forms.options_form import OptionsForm
from gui.forms.wrapping import Tick, WrappingChoice
from gui.widgets.layouts import column, letters_wide, scrolling
from tests.gui.forms.small_matrix import matrix_result
from tests.support import hands

NAMES = {
    "stages": ["egg", "adult"],
    "stages labels": ["Eggs", "Adults that have bred in two seasons or more"],
    "rates": ["s1", "s2"],
    "rates labels": ["Survival of tadpoles to metamorphosis", "Survival of adults"],
    "effects": ["time", "sex"],
}
ROWS = {
    "changes": [{"scenario": "Dry", "rate": "s1", "amount": 0.5}],
    "actions": [{"plan": "Release", "stage": "adult", "animals": "many"}],
}


@pytest.mark.parametrize(
    ("analysis", "options"),
    [
        ("matrix.scenarios", {"changes": [{"scenario": "Dry", "amount": 1 / 3}, {"rate": "gone"}]}),
        ("matrix.scenarios", {"sweep": {"rate": "gone"}, "scenarios": [{"name": "hidden"}]}),
        ("matrix.viability", {"vary": ["s2", "gone", "s1"], "initial": [1, 2, 3], "seed": 1}),
        ("matrix.viability", {"initial": {"Adult": 0.1234567890123, "gone": 1}, "bad_year": []}),
        ("abundance.cohort", {"occasions": "week", "interval": "odd", "last_date": "2 May 2025"}),
        ("seasonal.fit", {"fixed": {"a1": 0.5}, "exclude": ["2025-05-02", 3]}),
        ("survival.cjs", {"models": [{"phi": "sex * gone"}, {"p": "time"}]}),
    ],
)
def test_options_come_back_as_they_were_given(qtbot, analysis, options):
    qtbot.addWidget(form := OptionsForm(analysis_named(analysis).settings))
    form.changed.connect(pytest.fail)
    for step in (
        lambda: form.show_options(options),
        lambda: form.suit([Sheet.of("birds", "histories", ["history"])]),
        lambda: form.offer_names(NAMES),
        lambda: (form.show_options({}), form.show_options(options)),
        lambda: form.offer_names({"stages": [], "rates": [], "effects": []}),
    ):
        step()
        assert form.options() == options


def test_a_folded_section_says_what_is_set_and_opens_when_an_undo_changes_it(user):
    panel = matrix_result(user, "matrix.viability", seed=4)
    section = panel.form.sections["More options"]
    assert section.is_folded and section.summary.isVisible()
    assert section.summary.text() == 'Set: "Random seed"'
    user.fill(panel, "seed", "1")
    user.click_on(section.heading)
    assert not section.summary.isVisible()
    user.menu("Undo")
    assert panel.form.editors["seed"].isVisible()
    assert panel.form.editors["seed"].line.text() == "4"


def clipped(area):
    """The texts that have less room than they need, and the parts that stick out."""
    for part in area.widget().findChildren(QWidget):
        if part.isVisible():
            wraps = isinstance(part, QLabel | Tick | WrappingChoice)
            is_cut = wraps and part.height() < part.heightForWidth(part.width())
            right = part.mapTo(area.viewport(), part.rect().topRight()).x()
            if is_cut or right > area.viewport().width():
                yield part.accessibleName() or getattr(part, "text", lambda: "")() or repr(part)


def test_no_form_is_clipped_in_the_narrowest_column_with_large_text(qtbot, usual_look):
    application()
    for _ in range(2):
        appearance.step_text_size(1)
    found = {}
    for name in MODULES:
        settings = analysis_named(name).settings
        form = OptionsForm(settings)
        form.show_options({key: rows for key, rows in ROWS.items() if key in form.editors})
        form.offer_names(NAMES)
        for section in form.sections.values():
            section.unfold()
        qtbot.addWidget(area := scrolling(column(form, None, margin=10)))
        area.setUpdatesEnabled(False)
        area.setFixedSize(letters_wide(form, 26), 500)
        area.show()
        hands.settle()
        found[name] = list(clipped(area))
        area.close()
    assert {name: parts for name, parts in found.items() if parts} == {}
