def test_a_suggestion_reached_with_an_arrow_counts(user):
    user.click("Tagged frogs (simulated)")
    tab = user.go("Data")
    user.click_tab(tab.pages, tab.pages.indexOf(tab.tables))
    panel = tab.tables.panel
    first = min(user.project.contents.datasets[1].sheet.column("tag"))
    user.fill(panel, "animal", first[:-1])
    user.press("Down")
    user.press("Tab")
    assert panel.request().options["animal"] == first
