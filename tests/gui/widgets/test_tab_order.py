from tests.gui.one_result import one_result


def test_tab_goes_down_the_options_in_order(user):
    panel, tops = one_result(user), []
    for section in panel.form.sections.values():
        section.unfold()
    user.wait()
    panel.pickers["Captures"].setFocus()
    form = panel.options_area.widget()
    while form.isAncestorOf(field := user.focus) and len(tops) < 50:
        tops.append(field.mapTo(form, field.rect().center()).y())
        user.type("\t")
    assert 8 < len(tops) < 50
    assert tops == sorted(tops)
