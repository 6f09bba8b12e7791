"""A plan that starts from a named result."""

from core.basics.work import finish
from core.project.memory.contents import Contents, DataSet
from core.project.memory.kept import Kept, Request
from core.project.results.asking import Subject, method_for
from core.project.results.guesses import every_source, from_the_result, starting_from
from core.project.results.runs import task_for
from tests.core.analyses.occupancy.runs import counted
from tests.support.helpers import read


def project():
    """Nothing is missed: toads go from 30 of 40 sites to 24, and newts from 8 to 10."""
    text = counted(("toad", "", [30, 24]), ("newt", "", [8, 10]))["surveys"]
    contents = Contents({1: DataSet.new(1, read(text, ("surveys",)), None)})
    for key, analysis, options in (
        ("first", "occupancy.single", {"year": 2001, "split_by": ["species"]}),
        ("years", "occupancy.dynamic", {"species": "toad"}),
    ):
        request = Request(analysis, {"surveys": 1}, options)
        contents.kept[key] = Kept(request=request, name=key.title())
        contents.runs[key] = finish(task_for(contents, request).start())
    return contents


def test_each_result_and_part_is_a_source_and_none_leaves_numbers_behind():
    contents, plan = project(), Request("plan.occupancy", options={"decline": 0.1})
    newt, toad, years = sources = finish(every_source(contents, plan.analysis))
    assert [(source.name, source.options["occupancy"]) for source in sources] == [
        ("First: newt", 0.2),
        ("First: toad", 0.75),
        ("Years", 0.6),
    ]
    assert finish(every_source(contents, "plan.size")) == []
    with_turnover = starting_from(plan, years)
    assert "turnover" in with_turnover.options
    moved = starting_from(with_turnover, newt, before=years)
    assert moved.options == {"decline": 0.1, "occupancy": 0.2, "detection": 0.99}
    assert newt.is_that_of(moved) and not toad.is_that_of(moved)

    assert from_the_result(contents, plan, "first", {}) == plan
    asked = method_for(contents, plan.analysis, Subject(1, "first", {"species": "toad"}))
    assert toad.is_that_of(asked.request) and asked.advice.waits
