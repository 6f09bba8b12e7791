def own_texts(user):
    items = user.project.contents.settings["report"]["items"]
    return [(item["heading"], item["text"]) for item in items if not item["result"]]


def test_removed_text_can_be_put_back_after_more_is_written(user):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    user.go("Report")
    user.click("Add text", wait=False)
    user.type("Site\nWet.")
    user.click("Remove", wait=False)
    user.click("Add text", wait=False)
    user.type("Aims\tCount.")
    user.click("Put it back", wait=False)
    assert own_texts(user) == [("Site", "Wet."), ("Aims", "Count.")]
