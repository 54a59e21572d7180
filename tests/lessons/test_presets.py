import re
from collections import Counter

import pytest

from lessons.engine.conditions import Condition
from lessons.engine.presets import presets_of
from tui.session.built_in import ALGORITHMS
from tui.session.presets import mode_of
from tui.teaching.outcome import run_figures

PRESETS = [pytest.param(name, p, id=f"{name}: {p.name}") for name in ALGORITHMS for p in presets_of(name)]


def figures_of(mode):
    steps = list(mode.steps())
    figures, counts = run_figures(mode, steps), Counter(step.event for step in steps)
    figures |= {f"count.{event}": counts[event] for event in mode.narration.events}
    for step in steps:
        for fact, value in step.facts.items():
            if isinstance(amount := len(value) if isinstance(value, frozenset) else value, int | float):
                for word, extreme in ("most", max), ("least", min):
                    key = f"{word}.{step.event}.{fact}"
                    figures[key] = extreme(amount, figures.get(key, amount))
    return figures


@pytest.mark.parametrize("name", ["rmat", "roll", "cliques", "boruvka", "prim", "bfs"])
def test_each_mode_has_a_few_different_presets(name):
    runs = {(preset.graph, str(preset.options)) for preset in presets_of(name)}
    assert 4 <= len(runs) == len(presets_of(name)) <= 6


@pytest.mark.parametrize(("name", "preset"), PRESETS)
def test_a_preset_shows_what_its_line_says(name, preset):
    mode = mode_of(name, preset)
    figures = figures_of(mode)
    assert mode.drawable
    assert preset.claims
    assert [claim for claim in preset.claims if not Condition.parse(claim).holds(figures)] == []
    assert len(preset.about) <= 66, "it must fit on one line of the list"
    if "%" not in preset.about:
        quoted = set(re.findall(r"(?<![\d.])\d+(?!\.?\d)", preset.about))
        assert quoted <= set(re.findall(r"\d+", " ".join(preset.claims))), "each number must be checked"
