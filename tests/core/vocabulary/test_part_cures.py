from dataclasses import replace

from core.vocabulary.results import Cure, Note
from tests.support.split import analysis_of, mean_length, split

YEARLY = Cure("By year", {"occasions": "year"})


def warned(notes_for):
    def compute(data, settings):
        [species] = settings.where["species"]
        return replace(mean_length(data, settings), notes=tuple(notes_for(species)))

    return split(analysis=analysis_of(compute), split_by="species")


def test_a_parts_warning_keeps_its_cure_and_its_weight_in_the_whole():
    note = Note("warning", "thin", "Nights are thin.", (YEARLY,), lesser=True)
    whole, *_ = warned(lambda species: [note] if species == "toad" else []).notes
    assert (whole.text, whole.cures, whole.lesser) == (
        "For toad: Nights are thin.",
        (YEARLY,),
        True,
    )


def test_a_warning_is_lesser_in_the_whole_only_if_it_is_in_every_part():
    result = warned(lambda species: [Note("warning", "w", "Thin.", lesser=species == "frog")])
    assert result.notes[0].changes_meaning


def test_one_parts_number_is_never_applied_to_the_others():
    def overdispersed(species):
        c_hat = {"frog": 1.4, "toad": 2.5}[species]
        cures = Cure("Apply ĉ", {"c_hat": c_hat}), Cure("Try harder", {"starts": 50})
        return [Note("warning", "fit", "The fit is poor.", cures)]

    result = warned(overdispersed)
    assert [cure.label for cure in result.notes[0].cures] == ["Try harder"]
    assert result.parts[1].result.notes[0].cures[0] == Cure(
        "Apply ĉ, for toad alone", {"c_hat": 2.5, "where": {"species": ["toad"]}}
    )
