from dataclasses import replace

import pytest

from core.vocabulary.figures import Figure, series
from core.vocabulary.results import ModelResult
from tests.support.split import analysis_of, mean_length, split

BOOK = "species,pond,sex,year,length_mm\n" + "\n".join(
    f"{species},{pond},{sex},{year},50"
    for species in ("eel", "frog", "toad")
    for pond in ("East", "North", "South")
    for sex in "FM"
    for year in (2023, 2024)
)


def drawing(*marks, **axes):
    figure = Figure("f", "Lengths", "", "", marks, **axes)

    def compute(data, settings):
        model = ModelResult(name="m", summary="", figures=(figure,))
        return replace(mean_length(data, settings), figures=(figure,), models=(model,))

    return analysis_of(compute)


def lines(*labels):
    return [series("line", label, colour=place) for place, label in enumerate(labels)]


def colours(figure):
    return [marks.colour for marks in figure.series]


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (["South", "North"], [2, 1]),
        (["pond South", "North pond"], [2, 1]),
        (["South (+1.2*)"], [2]),
        (["Males", "Females"], [1, 0]),
        (["toad, sex M", "toad, sex F"], [1, 0]),
        (["South", "Trend", "Heard"], [2, 1, 0]),
        (["Estimate", "1", "2"], [0, 1, 2]),
    ],
)
def test_a_group_has_its_place_among_all_its_columns_values(labels, expected):
    result = split(BOOK, drawing(*lines(*labels)))
    assert colours(result.figures[0]) == colours(result.models[0].figures[0]) == expected


def test_a_groups_band_follows_it_and_grey_stays_grey():
    marks = *lines("South"), series("band"), series("level", "North", colour=-1)
    assert colours(split(BOOK, drawing(*marks)).figures[0]) == [2, 2, -1]


def test_groups_of_two_columns_take_colour_from_one_and_marker_from_the_other():
    [figure] = split(BOOK, drawing(*lines("frog, F", "frog, M", "toad, F", "toad, M"))).figures
    looks = [(m.colour, m.colour if m.shape is None else m.shape) for m in figure.series]
    assert looks == [(1, 0), (1, 1), (2, 0), (2, 1)]


def test_places_along_an_axis_take_their_groups_colours():
    points = series("points", x=[0, 1, 2], y=[5, 6, 11])
    [figure] = split(BOOK, drawing(points, x_names=("South", "North", "Both"))).figures
    assert figure.series[0].colours == (2, 1, -1)


def test_the_toads_are_one_colour_whatever_is_chosen_split_or_left_out():
    def of_toads(figure):
        for marks in figure.series:
            for at, id in enumerate(marks.ids):
                if id.startswith("toad"):
                    yield marks.colours[at] if marks.colours else marks.colour

    seen = [split(BOOK, where={"species": "toad"}).figures[0].series[0].colour]
    for kept in (["toad"], ["frog", "toad"], ["eel", "frog", "toad"]):
        for by in (["species"], ["species", "year"]):
            result = split(BOOK, where={"species": kept}, split_by=by)
            seen += [*of_toads(result.figures[0]), *colours(result.parts[-1].result.figures[0])]
    assert len(seen) > 12
    assert set(seen) == {2}
