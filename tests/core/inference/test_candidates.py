from itertools import product

import pytest

from core.basics.errors import InputError
from core.inference.candidates import every_combination


def test_every_combination_of_effects():
    models = every_combination({"phi": ["a", "b"], "p": ["c"]}, crossed=True)
    formulas = product(("1", "a", "b", "a + b", "a * b"), ("1", "c"))
    assert models == [{"phi": phi, "p": p} for phi, p in formulas]
    assert len(every_combination({"p": "abcdefgh"})) == 2**8
    with pytest.raises(InputError, match="more than 256"):
        every_combination({"p": "abcdefghi"})


def test_effects_are_only_added_unless_crossed():
    found = every_combination({"phi": ["a", "b"], "p": ["t"]})
    assert {(m["phi"], m["p"]) for m in found} == set(product(["1", "a", "b", "a + b"], ["1", "t"]))
