"""What a statement changed, in words, with the vertices and edges that it touched."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from algorithms.scripting.values import as_text, shortened
from algorithms.scripting.watching.contents import COLLECTIONS, Contents, Named, is_number
from algorithms.scripting.watching.usage import Statement
from algorithms.scripting.watching.variables import Variable

_LONGEST_VALUE, _MOST_ENTRIES, _MOST_ITEMS = 70, 4, 6
_ABSENT: Any = object()


@dataclass
class News:
    changed: list[str] = field(default_factory=list)
    """The variables whose change is worth a step."""
    clauses: list[str] = field(default_factory=list)
    touched: list[Named] = field(default_factory=list)
    moves: list[tuple[str, str, Named]] = field(default_factory=list)
    """Each variable that gains or loses just one thing, with that verb and the thing."""


def new_call(function: str, given: Mapping[str, Variable]) -> News:
    arguments = ", ".join(f"{name} = {_text(variable.value)}" for name, variable in given.items())
    return News(list(given), [f"{function} is called with {arguments}"])


def changes(
    contents: Contents, statement: Statement, before: Mapping[str, Variable], after: Mapping[str, Variable]
) -> News:
    """Return what a statement changed between two readings of the variables, with the collections first."""
    reporter = _Reporter(contents, statement)
    for name, new in after.items():
        if type(new.value) in COLLECTIONS:
            reporter.add_collection(name, before.get(name), new)
    for name, new in after.items():
        if type(new.value) not in COLLECTIONS:
            reporter.add_single(name, before.get(name), new)
    return reporter.news


class _Reporter:
    def __init__(self, contents: Contents, statement: Statement) -> None:
        self._contents, self._statement, self.news = contents, statement, News()

    def add_collection(self, name: str, old: Variable | None, new: Variable) -> None:
        if (old and old.value == new.value) or new.whole in self.news.changed:
            return
        if clauses := self._of_collection(name, old, new):
            self.news.changed.append(name)
            self.news.clauses += clauses

    def add_single(self, name: str, old: Variable | None, new: Variable) -> None:
        """Tell of a variable that holds one value. Only a new vertex or edge makes a step by itself."""
        if not self._is_assigned(name) or name in self._statement.passing:
            return
        was = old.value if old and old.identity == new.identity else _ABSENT
        if was != new.value and self._contents.holds_any((was, new.value)):
            self.news.changed.append(name)
            self.news.clauses.append(_assignment(name, was, new.value))
            self._touch([new.value])
        elif is_number(new.value) or self._contents.holds_any(new.value):
            self.news.clauses.append(f"{name} = {_text(new.value)}")

    def _is_assigned(self, name: str) -> bool:
        return name.rpartition(".")[2] in self._statement.assigns and name != "_"

    def _touch(self, items: Iterable[Any]) -> None:
        self.news.touched += self._contents.things(items)

    def _of_collection(self, name: str, old: Variable | None, new: Variable) -> list[str]:
        holds_any, statement = self._contents.holds_any, self._statement
        if name in statement.loops or not (holds_any(new.value) or (old and holds_any(old.value))):
            return []
        is_same_kind = old is not None and type(old.value) is type(new.value)
        is_updated = self._is_assigned(name) and name.rpartition(".")[2] in statement.reads
        if old and is_same_kind and (old.identity == new.identity or is_updated):
            return self._differences(name, old.value, new)
        if new.whole and not old and statement.stores_items:  # This is the first use of an attribute.
            return self._differences(name, {}, new)
        if not self._is_assigned(name):
            return []
        if type(new.value) is not dict or len(new.value) == 1:
            self._touch(_in_order(new.value))
        elif list(new.value) == self._contents.names:
            first, *rest = new.value.values()
            if all(item == first for item in rest):
                return [f"{name}[v] = {_text(first)} for every vertex v"]
            if list(new.value.values()) == self._contents.names:
                return [f"{name}[v] = v for every vertex v"]
        return [f"{name} = {_text(new.value)}"]

    def _differences(self, name: str, old: Any, new: Variable) -> list[str]:
        if type(old) is not dict:
            return self._of_members(name, old, new.value)
        # Merely reading a defaultdict puts an empty entry in it.
        skips_empty = not self._statement.stores_items and "defaults" in new.hints
        entries = list(_changed_entries((), old, new.value, skips_empty))
        clauses = [self._of_entry(name, new.entry, *entry) for entry in entries[:_MOST_ENTRIES]]
        return clauses + (
            [f"{len(entries) - _MOST_ENTRIES:,} more of {name} change"] if entries[_MOST_ENTRIES:] else []
        )

    def _of_entry(self, name: str, pattern: str, keys: tuple[Any, ...], old: Any, new: Any) -> str:
        parts = [part for key in keys for part in (key if type(key) is tuple else [key])]
        if pattern and pattern.count("{}") == len(parts):
            entry = pattern.format(*map(_text, parts))
        else:
            entry = name + "".join(
                f"[{_text(key)[1:-1] if type(key) is tuple else _text(key)}]" for key in keys
            )
        ends = (new, parts[0]) if len(parts) == 1 and self._contents.is_edge(new, parts[0]) else tuple(parts)
        self._touch([ends])
        if new is _ABSENT:
            return f"{entry} is removed, was {_text(old)}"
        if type(new) in (list, frozenset) and (type(old) is type(new) or (old is _ABSENT and len(new) == 1)):
            return "; ".join(self._of_members(entry, type(new)() if old is _ABSENT else old, new))
        return _assignment(entry, old, new)

    def _of_members(self, name: str, old: Any, new: Any) -> list[str]:
        gained, lost = _without(new, old), _without(old, new)
        if not gained and not lost:
            return [f"{name} is reordered to {_text(new)}"]
        if type(new) is list and len(old) == len(new) and len(gained) == 1:
            places = [i for i in range(len(new)) if old[i] != new[i]]
            if len(places) == 1:
                return [self._of_entry(name, "", (places[0],), old[places[0]], new[places[0]])]
        self._touch([*gained, *lost])
        if len(gained) + len(lost) == 1 and (thing := self._contents.thing((gained or lost)[0])):
            self.news.moves.append((name, "gains" if gained else "loses", thing))
        parts = [f"{verb} {_listed(items)}" for verb, items in (("gains", gained), ("loses", lost)) if items]
        return [f"{name} {' and '.join(parts)}"]


def _changed_entries(
    keys: tuple[Any, ...], old: dict[Any, Any], new: dict[Any, Any], skips_empty: bool
) -> Iterator[tuple[tuple[Any, ...], Any, Any]]:
    """Yield the keys, the old value and the new value of each entry that differs, going into dicts within dicts."""
    for key in {**old, **new}:
        was, value = old.get(key, _ABSENT), new.get(key, _ABSENT)
        if was is value or was == value:
            continue
        if type(value) is dict and (type(was) is dict or (was is _ABSENT and (value or skips_empty))):
            yield from _changed_entries((*keys, key), {} if was is _ABSENT else was, value, skips_empty)
        elif value or was is not _ABSENT or not skips_empty:
            yield (*keys, key), was, value


def _assignment(name: str, old: Any, new: Any) -> str:
    if old is _ABSENT:
        return f"{name} = {_text(new)}"
    if is_number(old) and is_number(new) and old == old and new == new:  # Neither is NaN.
        return f"{name} {'falls' if new < old else 'rises'} from {_text(old)} to {_text(new)}"
    return f"{name} = {_text(new)}, was {_text(old)}"


def _without(items: Any, others: Any) -> list[Any]:
    """Return the items that are left when one is taken away for each of the others."""
    spare, left = Counter(map(_key, others)), []
    for item in _in_order(items):
        spare[key := _key(item)] -= 1
        if spare[key] < 0:
            left.append(item)
    return left


def _key(item: Any) -> Any:
    return item if type(item) in (str, frozenset) else repr(item)


def _in_order(items: Any) -> list[Any]:
    return sorted(items, key=as_text) if type(items) is frozenset else list(items)


def _listed(items: Sequence[Any]) -> str:
    more = f" and {len(items) - _MOST_ITEMS:,} more" if items[_MOST_ITEMS:] else ""
    return ", ".join(map(_text, items[:_MOST_ITEMS])) + more


def _text(value: Any) -> str:
    """Return a value as text. A long collection is cut between two items."""
    text = as_text(value)
    if len(text) > _LONGEST_VALUE and type(value) in COLLECTIONS:
        items = list(value.items()) if type(value) is dict else _in_order(value)
        rebuilt = dict if type(value) is dict else list
        starts = (
            as_text(rebuilt(items[:count]))
            for count in range(min(len(items) - 1, _LONGEST_VALUE // 3), 0, -1)
        )
        if start := next((start for start in starts if len(start) < _LONGEST_VALUE), ""):
            return f"{text[0]}{start[1:-1]}, …{text[-1]}"
    return shortened(text, _LONGEST_VALUE)
