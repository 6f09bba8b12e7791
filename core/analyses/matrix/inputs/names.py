"""Finding in a model the rates and stages that an option or a sheet names."""

from collections.abc import Sequence

from core.analyses.matrix.estimators.model import Model
from core.basics import words
from core.basics.errors import InputError
from core.basics.names import name_key


def check_rate(model: Model, name: str, where: str) -> None:
    """Refuse a name that is not one of the model's rates."""
    if name not in model.rates.names:
        cure = words.suggest(name, model.rates.names)
        raise InputError(f"{where}: the model has no rate {words.quoted(name)}. {cure}")


def stage_named(model: Model, name: str, where: str) -> int:
    """A stage's place, whatever its case."""
    keys = [name_key(stage) for stage in model.stages]
    if name_key(name) not in keys:
        cure = words.suggest(name, model.stages)
        raise InputError(f"{where}: the model has no stage {words.quoted(name)}. {cure}")
    return keys.index(name_key(name))


def cell_names(before: Sequence[str], after: Sequence[str]) -> dict[str, str]:
    """The new name of each cell of a renamed stage. In plain numbers, each cell is a rate."""
    stages = list(zip(before, after, strict=True))
    return {
        f"{start} > {end}": f"{new_start} > {new_end}"
        for start, new_start in stages
        for end, new_end in stages
        if (start, end) != (new_start, new_end)
    }
