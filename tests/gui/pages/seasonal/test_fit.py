from tests.support.user import shown


def test_a_click_leaves_a_point_out_and_fits_compare(user):
    user.click("Green treefrogs, 2004")
    fit = user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    user.click("Keep this fit to compare")
    user.click_point(fit.view.figures["fit"], "2004-08-26")
    assert shown(fit, "residuals")["Used"].count("no") == 1
    assert shown(user.go("Model fitting", "Fits side by side"), "fits")["Points"] == ["16", "15"]
    user.go("Model fitting", "Seasonal model")
    user.click_point(fit.view.figures["fit"], "2004-08-26")
    assert fit.view.result.values["n"] == 16
