"""Worksheets as Markdown, which has words and tables in place of drawings."""

from collections.abc import Iterable, Iterator, Sequence

from algorithms.text import markdown_table, markdown_text
from tui.teaching.worksheets.blocks import Blank, Block, Drawing, Handout, Paragraph, text_of

_LINE = "\\_" * 32
_PAGE_BREAK = '\n<div style="break-before: page"></div>\n\n'


def markdown(handouts: Sequence[Handout]) -> bytes:
    return _PAGE_BREAK.join("\n\n".join(_handout(handout)) + "\n" for handout in handouts).encode()


def _handout(handout: Handout) -> Iterator[str]:
    yield f"# {markdown_text(handout.footer)}"
    if not handout.is_key:
        yield f"Name: {_LINE}"
    yield from _blocks(handout.blocks)


def _blocks(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Paragraph):
            lead = f"**{markdown_text(block.lead)}** " if block.lead else ""
            yield (lead + markdown_text(block.text)).rstrip()
        elif isinstance(block, Drawing):
            yield from _blocks(block.instead)
        elif isinstance(block, Blank):
            yield from [_LINE] * (4 if block.height else 1)
        else:
            yield "\n".join(markdown_table(block.headings, (map(text_of, row) for row in block.rows)))
