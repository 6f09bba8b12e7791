"""Results that look further into a fit."""

from tests.core.analyses.seasonal.studies import all_but
from tests.gui.pages.data_sets import added
from tests.support.helpers import codes
from tests.support.two_species import weekly


def test_a_cure_for_the_fits_warning_changes_the_fit_and_what_follows_it(user):
    closed = {"clutch": 0, "initial_breeders": 400, "fixed": {**all_but("a3"), "k3": 0}}
    options = {"where": {"species": ["toad"]}, "starts": 2, **closed}
    fit = user.given("seasonal.fit", added(user, weekly()), **options)
    profiles = user.given("seasonal.profile", after=fit.key)
    user.click("Allow for marks that die")
    assert fit.saved_run.options["sizes"] == profiles.saved_run.options["sizes"] == "open_cohort"
    assert "marks-taken-alive" not in codes(profiles.view.result)
    assert not profiles.kept_request.options
