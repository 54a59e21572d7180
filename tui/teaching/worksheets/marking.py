"""Which typed texts are right for a cell, and whether it earns a mark.

A browser can match a list member by member, so it is given `pattern`. Moodle can only compare whole texts, so it is
given `spellings`, which writes out what the pattern matches, as far as their number allows.
"""

import re
from collections.abc import Iterator, Sequence
from html import unescape
from itertools import permutations, product
from typing import Any

from tui.figure.vector.svg import as_text
from tui.teaching.worksheets.blocks import NOTHING, Answer, Marking

MOST_IN_ANY_ORDER = 4
"""A larger set has too many orders to write them all out."""
KEYBOARD = "Type - for – or for none, -> for →, and inf for ∞."
_TYPED = str.maketrans({"–": "-", "−": "-", "→": "->", "∞": "inf"})


def earns_a_mark(answer: Answer) -> bool:
    """Return whether a cell counts. One that may be left empty does not, so that a blank sheet scores nothing."""
    return not answer.is_prose and answer.text != NOTHING and all(map(str.strip, answer.accepted))


def pattern(answer: Answer, marking: Marking) -> dict[str, Any]:
    """Return what `marking.js` needs to judge a cell, ready for JSON."""
    described: dict[str, Any] = {"forms": _forms(answer)}
    if answer.lists:
        described |= {
            "lists": [[pattern(member, marking) for member in members] for members in answer.lists],
            "ordered": answer.ordered,
            "letters": all(_are_letters(members, marking) for members in answer.lists),
        }
    return described


def spellings(answer: Answer, marking: Marking) -> list[str]:
    """Return whole texts that are right, the key's first. None is empty: a dash stands for an empty cell.

    A large set comes only in the key's order and sorted, and a member only as the key has it or as that is typed.
    """
    found = _forms(answer)
    for members in answer.lists:
        texts = [member.text for member in members]
        usual = [texts] if answer.ordered else [texts, _sorted(members)]
        found += [text for order in usual for text in _written(order, answer.ordered)]
        orders: Sequence[Sequence[str]] = usual
        if not answer.ordered and len(members) <= MOST_IN_ANY_ORDER:
            orders = [*permutations(texts), *permutations(usual[-1])]
        for order in orders:
            plain = ", ".join(order).translate(_TYPED)
            found += [plain, _tight(plain), *([] if answer.ordered else ["{" + plain + "}"])]
            found += ["".join(order)] if _are_letters(members, marking) else []
    return list(dict.fromkeys(map(_as_shown, found)))


def _forms(answer: Answer) -> list[str]:
    texts = [*answer.accepted, *([] if earns_a_mark(answer) else ["-", NOTHING])]
    forms = (_as_shown(form) for text in texts for form in (text, text.translate(_TYPED)))
    return list(dict.fromkeys(filter(None, forms)))


def _as_shown(text: str) -> str:
    """Return text as the student reads it on the page, where control characters are spelt out."""
    return unescape(as_text(text)).strip()


def _are_letters(members: Sequence[Answer], marking: Marking) -> bool:
    """Return whether the members may be run together, as in "ABC"."""
    return marking.has_short_names and all(len(m.text) == 1 and m.text.isalpha() for m in members)


def _written(texts: Sequence[str], ordered: bool) -> Iterator[str]:
    """Yield one order of the members, with each kind of separator and bracket."""
    brackets = ["{}", "[{}]", "({})"] if ordered else ["{}", "{{{}}}"]
    for separator, around in product([", ", " "], brackets):
        text = around.format(separator.join(texts))
        yield from (text, text.translate(_TYPED), _tight(text.translate(_TYPED)))


def _tight(text: str) -> str:
    return re.sub("(?<=[,:]) ", "", text)


def _sorted(members: Sequence[Answer]) -> list[str]:
    """Return the members' texts in alphabetical order, with numbers by size. A set among them is sorted too."""
    texts = ("{" + ", ".join(_sorted(m.lists[0])) + "}" if m.lists else m.text for m in members)
    return sorted(texts, key=lambda text: natural(text.strip("{}").casefold()))


def natural(text: str) -> str:
    """Return a key by which "row 9" sorts before "row 10"."""
    return re.sub(r"\d+", lambda match: match[0].zfill(9), text)
