"""The sentence that compares the parts of a split result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from core.basics import words
from core.vocabulary.comparing import Comparison, Headline, headlines_by_part
from core.vocabulary.comparing_times import Change, change_between
from core.vocabulary.part_prose import by_columns, listed_names
from core.vocabulary.results import Column, Part, name_of_part
from core.vocabulary.scope import is_time, time_words

_MOST_LISTED = 6
MOST_SENTENCES = 4
_COUNT_CHANGES = {Change.UP: "more than", Change.DOWN: "fewer than"}
_OTHER_CHANGES = {Change.UP: "higher than", Change.DOWN: "lower than"}


@dataclass(frozen=True)
class _Number:
    part: Part
    headline: Headline

    @property
    def name(self) -> str:
        return ", ".join(filter(None, [self.part.name, self.headline.about]))

    @property
    def opening(self) -> str:
        """Its name at the start of a sentence. The user's own spelling stays as it is."""
        is_users = self.name.startswith(next(iter(self.part.labels.values())))
        return self.name if is_users else words.capitalised(self.name)

    @property
    def group(self) -> str:
        """Its name, but for the time."""
        labels = {name: label for name, label in self.part.labels.items() if not is_time(name)}
        return ", ".join(filter(None, [name_of_part(labels), self.headline.about]))

    @property
    def time(self) -> str:
        return self.headline.when or time_words(self.part.labels)


def stated(headline: Headline, measure: Column, of: str = "") -> str:
    """ "150 (131 to 178, doubtful)", with what it is `of` before the bracket."""
    remarks = []
    if headline.lower is not None and headline.upper is not None:
        remarks.append(f"{measure.show(headline.lower)} to {measure.show(headline.upper)}")
    elif headline.lower is not None:
        remarks.append(f"at least {measure.show(headline.lower)}")
    if headline.is_doubtful:
        remarks.append("doubtful")
    value = f"{measure.show(headline.value)} {of}".strip()
    return f"{value} ({', '.join(remarks)})" if remarks else value


def comparing_sentence(
    split: Sequence[Column], parts: Sequence[Part], comparison: Comparison
) -> str:
    """Each group's latest number beside its first, or else which part has which number."""
    if comparison.measure is None:
        sentences = [f"The table has a row for each {by_columns(split)}."]
        if unanswered := [part.name for part in parts if not part.result]:
            sentences.append(f"There is no answer for {listed_names(unanswered)}.")
        return " ".join(sentences)
    numbers, without = [], []
    for part, headlines in headlines_by_part(parts, comparison):
        quoted = [headline.quoted or headline for headline in headlines]
        told = [_Number(part, own) for own in quoted if own.value is not None or own.said]
        numbers += told
        if not told:
            without.append(part.name)
    if not numbers:
        return f"None of the {len(parts)} parts has an estimate. The table says why."
    sentences = _answers(numbers, comparison, comparison.measure, by=by_columns(split))
    if without:
        sentences.append(f"There is no estimate for {listed_names(without, most=3)}.")
    return " ".join(sentences)


def _answers(
    numbers: Sequence[_Number], comparison: Comparison, measure: Column, *, by: str
) -> list[str]:
    groups = _by_group(numbers)
    over_time = len(groups) < len(numbers) and all(number.time for number in numbers)
    brackets = []
    if any(number.headline.lower is not None for number in numbers):
        brackets = ["Brackets hold 95% intervals."]
    if all(number.headline.said for number in numbers):
        said = [[number] for number in numbers]
        sentences = [f"{own.opening}: {own.headline.said}." for [own] in _largest(said)]
        return [*sentences, *_others(said), *brackets]
    if over_time or all(number.headline.counted for number in numbers):
        told = [_course(course, comparison, measure) for course in _largest(groups)]
        if len(told) > 1 and numbers[0].headline.counted:  # else "in 2022. 77 toads" reads badly
            told = [f"{'; '.join(told[:-1])}; and {told[-1]}"]
        return [*(f"{text}." for text in told), *_others(groups), *brackets]
    known = [number for number in numbers if number.headline.value is not None]
    sentences = _side_by_side(known, comparison.title, measure)
    if brackets:
        sentences.append(f"The intervals are 95%, and no difference by {by} was tested.")
    return sentences


def _by_group(numbers: Sequence[_Number]) -> list[list[_Number]]:
    """The numbers that differ only in their time, the earliest first."""
    groups: dict[tuple[str, str], list[_Number]] = {}
    for number in sorted(numbers, key=lambda number: number.part.places):
        groups.setdefault((number.group, number.headline.unit), []).append(number)
    return list(groups.values())


def _largest(groups: Sequence[list[_Number]]) -> list[list[_Number]]:
    """Those that get a sentence, from the one with the most records. Of many, only a few do."""

    def rank(group: list[_Number]) -> tuple[bool, int]:
        return group[-1].headline.value is None, -sum(number.part.records for number in group)

    most = MOST_SENTENCES if len(groups) <= MOST_SENTENCES else MOST_SENTENCES - 1
    return sorted(groups, key=rank)[:most]


def _others(groups: Sequence[list[_Number]]) -> list[str]:
    untold = len(groups) - len(_largest(groups))
    return [f"The table has {untold} more."] if untold else []


def _course(course: Sequence[_Number], comparison: Comparison, measure: Column) -> str:
    """ "152 Rana aurora in 2024 (136 to 177), about the same as in 2022"."""
    first, last = course[0], course[-1]
    if counted := last.headline.counted:
        text = stated(last.headline, measure, f"{counted} {last.time}".strip())
    else:
        title = f"{comparison.title} {last.headline.unit}".strip()
        whose = f" for {last.group}" if last.group else ""
        text = f"{title}{whose} was {stated(last.headline, measure, last.time)}"
    if first is last:
        return text
    change = change_between(first.headline, last.headline, is_share=comparison.is_share)
    same_animals = first.headline.counted == counted
    then = first.time if same_animals else f"{first.headline.counted} {first.time}"
    earlier = stated(first.headline, measure, then)
    match change:
        case Change.SAME:
            return f"{text}, about the same as {first.time}"
        case Change.UP | Change.DOWN:
            return (
                f"{text}, {(_COUNT_CHANGES if counted else _OTHER_CHANGES)[change]} the {earlier}"
            )
        case Change.UNCLEAR:
            return f"{text}, not clearly different from the {earlier}"
        case None:
            return f"{text}, against {earlier}"


def _side_by_side(numbers: Sequence[_Number], title: str, measure: Column) -> list[str]:
    """A sentence for each unit."""
    all_doubtful = len(numbers) > 1 and all(number.headline.warning for number in numbers)
    by_unit: dict[str, list[_Number]] = {}
    for number in numbers:
        headline = replace(number.headline, warning="") if all_doubtful else number.headline
        by_unit.setdefault(headline.unit, []).append(_Number(number.part, headline))
    most = _MOST_LISTED if len(by_unit) == 1 else _MOST_LISTED // 2
    sentences = [
        f"{f'{title} {unit}'.strip()} {_listed(alike, measure, most=most)}."
        for unit, alike in by_unit.items()
    ]
    if all_doubtful:
        sentences.append("Each is doubtful: the table says why.")
    return sentences


def _listed(numbers: Sequence[_Number], measure: Column, *, most: int) -> str:
    """Each part's number; or of many, the lowest and the highest."""

    def told(number: _Number) -> str:
        return f"{stated(number.headline, measure)} for {number.name}"

    if len(numbers) <= most:
        return f"is {listed_names(list(map(told, numbers)), most=most)}"
    lowest, *_, highest = sorted(numbers, key=lambda number: number.headline.value or 0)
    text = f"ranges from {told(lowest)}, to {told(highest)}"
    if doubtful := len([number for number in numbers if number.headline.warning]):
        return (
            f"{text}. Of the {len(numbers)} values, {words.count(doubtful, 'is', 'are')} doubtful"
        )
    return f"{text}, among {len(numbers)} values"
