"""A recording keeps only what each step changed, and gives every step back whole."""

import json
from random import Random

from algorithms.scripting.changes import changes, patched


def frozen(value):
    return tuple(map(frozen, value)) if isinstance(value, list | tuple) else value


def altered(value, random):
    """Return a copy of a list with a few things inserted, removed or altered, at any depth."""
    copy = list(value)
    for _ in range(random.randrange(3)):
        i, kind = random.randint(0, len(copy)), random.random()
        if kind < 0.4 or i == len(copy):
            copy.insert(i, random.choice([0, 1, (0, 1), "a", None, [1, 1], []]))
        elif kind < 0.6:
            del copy[i]
        else:
            copy[i] = altered(copy[i], random) if isinstance(copy[i], list) else random.randrange(3)
    return copy


def test_every_step_is_rebuilt_exactly():
    random, sent, rebuilt = Random(1), {}, {}
    for number in range(3000):
        step = {key: altered(sent.get(key, []) if number % 40 else [], random) for key in "ab"}
        rebuilt = patched(rebuilt, json.loads(json.dumps(changes(sent, step))))
        assert rebuilt == {key: frozen(value) for key, value in step.items()}
        sent = step


def test_a_small_change_to_a_long_list_is_short():
    before = {"marks": [["done", list(range(0, 9000, 2))]], "labels": [(v, 0) for v in range(5000)]}
    after = {"marks": [["done", sorted([*range(0, 9000, 2), 4001])]], "labels": list(before["labels"])}
    after["labels"][7], after["labels"][4000] = (7, 1), (4000, 1)
    assert len(json.dumps(changes(before, after))) < 200
