"""A lesson's words as slides have them: without the sentences that tell the reader to press a key."""

import re
from collections.abc import Iterator, Sequence

from lessons.engine.markup import Block, Span

_SENTENCE = re.compile(r".+?(?:[.!?](?:\s+|$)|$)")
_NAMED_KEYS = "enter|return|space|esc|escape|tab|home|end|page ?(?:up|down)"
_HINT = re.compile(
    rf"\bpress(?:ing)? (?:[←→↑↓\[\]?/+-]|(?:{_NAMED_KEYS}|[b-z0-9])\b|[^.]{{0,24}}\bkey\b)", re.IGNORECASE
)


def without_key_hints(blocks: Sequence[Block]) -> list[Block]:
    kept = (block if block.verbatim else block._replace(runs=list(_kept(block.runs))) for block in blocks)
    return [block for block in kept if any(run.text.strip() for run in block.runs)]


def _kept(runs: Sequence[Span]) -> Iterator[Span]:
    text = "".join(run.text for run in runs)
    hints = [match for match in _SENTENCE.finditer(text) if _HINT.search(match[0])]
    left_out, start = {i for hint in hints for i in range(*hint.span())}, 0
    for run in runs:
        if rest := "".join(letter for i, letter in enumerate(run.text, start) if i not in left_out):
            yield run._replace(text=rest)
        start += len(run.text)
