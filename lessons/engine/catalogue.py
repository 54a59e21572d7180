"""The graphs that an algorithm offers to run on."""

from algorithms.examples import examples
from lessons.engine.narration import Narration


def suggestions(narration: Narration) -> dict[str, str]:
    """Return the examples and specs to offer, each with a few words about it. The algorithm's own come first."""
    described = {name: example.about for name, example in examples().items()}
    return {name: described[name] for name in narration.examples} | narration.specs | described
