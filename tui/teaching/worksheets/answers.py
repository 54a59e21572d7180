"""Making the cells of a worksheet, each with every way of writing its answer."""

from collections.abc import Iterable, Sequence

from tui.teaching.worksheets.blocks import NOTHING, Answer

_SYNONYMS = {
    "∞": ("inf", "infinity"),
    "-∞": ("-inf", "-infinity"),
    NOTHING: ("-", "none"),
    "none": (NOTHING, "-", "{}", "{ }", "∅", "empty"),
    "yes": ("y", "true"),
    "no": ("n", "false"),
    "True": ("yes",),
    "False": ("no",),
    "taken": ("take", "yes"),
    "skipped": ("skip", "no"),
}


def value(text: str, *also: str) -> Answer:
    """Return the cell of a number or a word, which also accepts what means the same."""
    return _one_of([form for each in (text, *also) for form in (each, *_SYNONYMS.get(each, ()))])


def walk(vertices: Sequence[int], names: Sequence[str], link: str = "–", either_way: bool = False) -> Answer:
    """Return the cell of a vertex, an edge or a path. The key puts `link` between the names."""
    on_the_way = [names[v] for v in vertices]
    ways = [on_the_way, on_the_way[::-1]] if either_way else [on_the_way]
    links = [link, "-", "–", "→", "->", ", ", ",", " ", *([""] if all(len(n) == 1 for n in names) else [])]
    pairs = [f"({comma.join(way)})" for way in ways for comma in (", ", ",") if len(way) == 2]
    return _one_of([each.join(way) for way in ways for each in links] + pairs)


def members(things: Iterable[str | Answer], ordered: bool, text: str | None = None) -> Answer:
    """Return the cell of a list, or of a set if not `ordered`. The key shows `text`, or the members with commas."""
    found = tuple(Answer(thing) if isinstance(thing, str) else thing for thing in things)
    if not found:
        return value(text or "none", "none")
    return Answer(text or ", ".join(each.text for each in found), lists=(found,), ordered=ordered)


def _one_of(forms: Sequence[str]) -> Answer:
    text, *also = dict.fromkeys(forms)
    return Answer(text, tuple(also))
