def test_the_start_page_leads_back_to_a_recent_project(user):
    user.click("Invasive bullfrogs")
    path = user.project.path
    user.menu("New project")
    user.click(path.stem)
    assert (user.project.path, user.window.tabs.title) == (path, "Matrix & loops")
