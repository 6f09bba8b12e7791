"""The buttons beside a seasonal fit's warnings, and what a fit says of its animals."""

import pytest

from core.project.memory.kept import Request
from core.project.results.keeping import cured
from tests.core.analyses.seasonal.studies import RATES, SIZES, WEEKS, all_but, by_week, continued
from tests.support.helpers import TREEFROG, codes, run
from tests.support.two_species import weekly

FIXED = {"fixed": RATES}
MARCH = {"estimates": "date,estimate\n2020-03-10,90\n2020-04-10,70"}
FEW_REFITS = {"fixed": all_but("a3"), "starts": 2, "refits": 10, "paths": 1, "years": 1}


@pytest.mark.parametrize(
    ("code", "name", "data", "options"),
    [
        ("marks-taken-alive", "seasonal.fit", {"captures": TREEFROG}, FIXED),
        ("few-recaptures", "seasonal.fit", {"captures": TREEFROG}, FIXED),
        (
            "coarse-occasions",
            "seasonal.fit",
            {"captures": weekly()},
            {**FIXED, "occasions": "month"},
        ),
        ("before-season", "seasonal.fit", MARCH, FIXED),
        (
            "lone-minimum",
            "seasonal.fit",
            by_week(WEEKS, SIZES),
            {"fixed": all_but("a3"), "starts": 1},
        ),
        ("few-refits", "seasonal.uncertainty", by_week(WEEKS, SIZES), FEW_REFITS),
    ],
)
def test_a_cure_removes_its_warning(code, name, data, options):
    def warnings(request):
        notes = run(name, data, **request.options).notes
        return {note.code: note for note in notes if note.level == "warning"}

    request = Request(name, options=options)
    [cure] = warnings(request)[code].cures
    assert code not in warnings(cured(request, cure))


def test_another_species_is_named_and_is_not_given_the_treefrogs_life_cycle_in_silence():
    data, toads = (
        {"captures": weekly()},
        {"where": {"species": ["toad"], "pond": ["East"]}, **FIXED},
    )
    fit = run("seasonal.fit", data, **toads)
    for result in (fit, continued("seasonal.sensitivity", fit, weeks=1)):
        assert result.summary.startswith("For toad in East, ")
        assert "treefrog-life-cycle" in codes(result)
    own = run("seasonal.fit", data, **toads, clutch=4000)
    assert "treefrog-life-cycle" not in codes(own)
    assert "treefrog" not in own.summary
