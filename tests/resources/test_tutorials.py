"""The tutorials, followed with the mouse. Their names and numbers are those of the window."""

import re

from core.examples.projects import EXAMPLES
from core.help import manual
from core.project.results.naming import name_of
from core.vocabulary.questions import CONTROL
from tests.support import field_study
from tests.support.user import user as user

BY_SEX, BY_POND = "φ(sex) p(.)", "φ(pond) p(.)"


def steps_of(tutorial):
    return " ".join(manual.find_topic(f"tutorials.md#{tutorial}").text.split())


def name_in_the_table(view):
    models = view.shown.table("models")
    return next(column for column in models.columns if column.key == "name").show(view.model)


def test_the_field_book_gives_the_tutorials_numbers(user):
    steps = steps_of("reading-a-field-book")
    user.click("A field book (simulated)")
    study = user.go("Data").study
    assert f"shows {study.account.headline}." in steps
    user.click("Merge")
    animals = len({record.animal for record in field_study.simulate()} - {None})
    assert study.account.headline.startswith(f"{animals} animals")
    assert f"leaves {animals} animals" in steps
    user.press("F5")

    sizes = user.show(re.search(r"click \*\*(Size.*?)\*\*", steps)[1]).view
    rows = sizes.result.table("compared").records()
    assert (f"The {len(rows)} estimates" in steps, sizes.banner.text) == (True, "")
    for species, truth in field_study.SIZES.items():
        ours = [row for row in rows if row["species"] == species]
        sizes = [row["estimate"] for row in ours]
        assert f"{min(sizes):.0f} to {max(sizes):.0f} {species.split()[1]}s" in steps
        assert all(row["lower"] <= truth <= row["upper"] for row in ours)

    user.go("Model fitting")
    view, rates = user.page.view, []
    for species in ("Common frog", "Common toad"):
        user.pick(view.chooser.choice, species)
        user.show_model(BY_SEX)
        said = f"{view.model_summary.text()} {view.summary.text()}"
        rates += [
            re.search(rf"([\d.]+) \([^)]*\) for {sex}", said)[1] for sex in ("females", "males")
        ]
    assert f"**{name_in_the_table(view)}**" in steps
    sentence = "{} for female frogs and {} for males; for toads it is {} and {}."
    assert sentence.format(*rates) in steps


def test_the_bullfrogs_steps_can_be_followed(user):
    steps = steps_of("controlling-bullfrogs")
    user.click("Four ponds (simulated)")
    user.show_model(BY_POND)
    assert f"**{name_in_the_table(user.page.view)}**" in steps
    for text in ("Use in matrix…", "Link"):
        assert f"**{text}**" in steps
        user.click(text)
    rates = {row["name"]: row["value"] for row in user.page.view.result.table("rates").records()}
    assert rates["adult"] != 0.32, "the paper's"
    assert f"**{CONTROL.text}**" in steps
    assert 'puts "metamorphs" first' in user.ask(CONTROL.text).view.summary.text()


def test_the_treefrogs_open_with_the_results_that_are_named():
    contents = EXAMPLES["treefrog"].with_results()
    named = set(re.findall(r"\*\*(Size.*?)\*\*", steps_of("counting-treefrogs")))
    assert set() < named <= {name_of(contents, key) for key in contents.runs}
