def test_tab_goes_down_the_options_in_order(user):
    user.click("Four ponds (simulated)")
    panel, tops = user.go("Model fitting", "Survival"), []
    user.press("Tab")
    assert user.focus is panel.pickers["Captures"]
    while (field := user.focus) is not panel.run_button and len(tops) < 50:
        tops.append(field.mapTo(panel, field.rect().center()).y())
        user.type("\t")
    assert 15 < len(tops) < 50
    assert tops == sorted(tops)
