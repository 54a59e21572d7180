import pytest

from algorithms import InputError
from lessons.engine.conditions import Condition, all_hold

FACTS = {"fell": ["A"], "stayed": [], "tied": 2, "again": False, "method": "copy", "v": "Tom and Jerry"}


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("", True),
        ("fell", True),
        ("stayed", False),
        ("not again", True),
        ("fell and stayed", False),
        ("fell = 1 and tied > 1", True),
        ("method = copy and not stayed", True),
        ("method != copy", False),
    ],
)
def test_conditions_name_or_compare_values(text, holds):
    assert all_hold(text, FACTS) is holds


def test_a_single_condition_keeps_an_and_in_a_name():
    assert Condition.parse("v = Tom and Jerry").holds(FACTS)


def test_a_misspelt_name_is_refused_and_not_taken_for_false():
    with pytest.raises(InputError, match=r"did you mean stayed\?"):
        all_hold("not staid", FACTS)
