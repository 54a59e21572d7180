"""Worksheets as Markdown, which has words and tables in place of drawings."""

import re
from collections.abc import Iterable, Iterator, Sequence

from algorithms.text import printable
from tui.teaching.worksheets.blocks import Blank, Block, Drawing, Handout, Paragraph, text_of

_LINE = "\\_" * 32
_MARKUP = re.compile(r"[\\`*_\[\]<>|~&#$@]|:(?=\S)|(?<=www)\.")
_OPENS_A_BLOCK = re.compile(r"^(\d*)([-+=.)])")
_PAGE_BREAK = '\n<div style="break-before: page"></div>\n\n'


def markdown(handouts: Sequence[Handout]) -> bytes:
    return _PAGE_BREAK.join("\n\n".join(_handout(handout)) + "\n" for handout in handouts).encode()


def _handout(handout: Handout) -> Iterator[str]:
    yield f"# {_text(handout.footer)}"
    if not handout.is_key:
        yield f"Name: {_LINE}"
    yield from _blocks(handout.blocks)


def _blocks(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield f"{f'**{_text(block.lead)}** ' if block.lead else ''}{_text(block.text)}".rstrip()
        elif isinstance(block, Drawing):
            yield from _blocks(block.instead)
        elif isinstance(block, Blank):
            yield from [_LINE] * (4 if block.height else 1)
        else:
            rows = [_row(block.headings), "|---" * len(block.headings) + "|"]
            yield "\n".join(rows + [_row(map(text_of, row)) for row in block.rows])


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(map(_text, cells))} |"


def _text(text: str) -> str:
    """As Markdown that shows exactly this, whatever the names in it."""
    escaped = _MARKUP.sub(lambda match: "\\" + match[0], printable(text).strip())
    return _OPENS_A_BLOCK.sub(_escaped_opening, escaped)


def _escaped_opening(match: re.Match[str]) -> str:
    is_decimal = match[1] and match.string[match.end() :][:1].isdigit()
    return match[0] if is_decimal else f"{match[1]}\\{match[2]}"
