"""A result keeps to the fit, and the part, that it starts from."""

from dataclasses import replace

from core.project.results import keeping
from core.project.results.asking import Subject, method_for
from tests.core.analyses.seasonal.studies import all_but
from tests.gui.pages.data_sets import added, parts
from tests.support.two_species import WEEKS, weekly

QUICK = {"fixed": all_but("a3"), "starts": 2}


def test_a_simulation_never_passes_to_another_part_or_fit(user):
    id = added(user, weekly())
    other = user.given("seasonal.fit", id, **QUICK).key
    fit = user.given("seasonal.fit", id, **QUICK)
    assert parts(fit) == ["newt", "toad"]
    toads = fit.view.result.parts[1].result
    ahead = user.given("seasonal.sensitivity", after=fit.key, weeks=5)
    user.pick(ahead.source, "Seasonal fit by species (2): toad")
    rates = {row["name"]: row["estimate"] for row in toads.table("parameters").records()}
    assert ahead.saved_run.options["parameters"].items() >= rates.items()
    assert ahead.view.summary.text().startswith("For toad in ")

    workspace, answer = user.window.workspace, ahead.saved_run
    workspace.take(keeping.renaming(workspace.contents, fit.key, "Both"))
    assert ahead.about_source.text() == "From Both: toad (t.csv)."
    user.click("Change the fit")  # toads have been given the treefrog's life cycle
    assert user.page is fit
    user.go("Simulation")
    user.click_on(ahead.go_to_fit)
    assert user.page is fit
    fit.view.show_part("newt")
    user.wait()
    points = fit.view.shown.values["n"]
    user.click_point(fit.view.figures["fit"], WEEKS[5])
    assert not fit.saved_run.options["exclude"]
    user.click("Fit it by itself")
    assert fit.saved_run.options["where"] == {"species": ["newt"]}
    assert fit.view.result.values["n"] == points - 1

    user.go("Simulation")
    assert "no longer has a fit for toad" in ahead.view.banner.text
    workspace.take(keeping.deleting(workspace.contents, [fit.key]))
    user.fill(ahead, "weeks", "6")
    assert "has been deleted" in ahead.view.banner.text
    assert (ahead.kept_request.continues, ahead.saved_run) == (fit.key, answer)
    user.pick(ahead.source, "Seasonal fit by species: toad")
    assert (ahead.saved_run.request.continues, ahead.view.banner.text) == (other, "")


def test_a_question_that_first_makes_a_split_fit_goes_on_from_its_first_part(user):
    id, workspace = added(user, weekly()), user.window.workspace
    method = method_for(workspace.contents, "seasonal.sensitivity", Subject(id))
    first = replace(method.first, request=replace(method.first.request, options=QUICK))
    workspace.result_wanted.emit(workspace.add([replace(method, first=first)])[-1])
    user.wait()
    assert user.page.view.summary.text().startswith("For newt in ")
    assert "newt" in user.page.heading.name.text()
    user.menu("Undo")
    assert not workspace.contents.results
