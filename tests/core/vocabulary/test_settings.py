import pytest

from core.basics.errors import InputError
from tests.support.helpers import run


@pytest.mark.parametrize(
    ("nights", "said"), [([1], "greater than or equal to 2"), ([], "is empty")]
)
def test_a_bad_list_gets_one_message(nights, said):
    with pytest.raises(InputError, match=said) as refusal:
        run("plan.size", nights=nights)
    assert "\n" not in str(refusal.value)
