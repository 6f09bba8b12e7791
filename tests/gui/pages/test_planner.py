def test_the_planner_starts_from_the_projects_estimate(user):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    planner = user.go("Simulation", "Plan: size")
    assert planner.form.options()["population"] == 202
    user.run(planner)
    needed = planner.view.result.table("needed").column("effort")
    assert needed == sorted(needed, reverse=True)
    # Two nights: the Petersen estimate's relative error is (N − n) / (n √N), here 0.15.
    assert abs(needed[0] - 202 / (1 + 0.15 * 202**0.5)) < 4
