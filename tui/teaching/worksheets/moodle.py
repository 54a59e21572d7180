"""Worksheets as a question bank in Moodle XML, with one Embedded answers (Cloze) question for each variant."""

from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from algorithms.reporting import progress
from tui.figure.vector.printing import png
from tui.figure.vector.svg import as_text
from tui.teaching.worksheets.blocks import (
    Answer,
    Blank,
    Block,
    Cell,
    Drawing,
    Handout,
    Marking,
    Paragraph,
    Table,
    answers_in,
    text_of,
)
from tui.teaching.worksheets.marking import KEYBOARD, MOST_IN_ANY_ORDER, earns_a_mark, spellings
from tui.teaching.worksheets.pictures import page_of

_DPI = 144
_WIDTH_STEP = 8
"""A box is as wide as a multiple of this many characters."""
_CELL = "border: 1px solid #999; padding: 2px 6px"
_IN_A_GAP = str.maketrans(
    # The importer removes a backslash only before } and #, and its matcher only before *. It decodes entities, and
    # takes "&amp;" at the end of an answer for the start of one.
    {"}": r"\}", "#": r"\#", "*": r"\*", **{char: f"&#{ord(char)};" for char in "\\~&<>"}}
)


def moodle(handouts: Sequence[Handout]) -> bytes:
    """Return the bank. The sheets must carry their answers, and any keys become their general feedback."""
    sheets, keys = ([each for each in handouts if each.is_key == is_key] for is_key in (False, True))
    category = "$course$/top/graphstep/" + _name(sheets[0].title).replace("/", "//")
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>',
        f'<question type="category"><category><text>{category}</text></category></question>',
    ]
    for number, (sheet, key) in enumerate(zip_longest(sheets, keys), 1):
        lines += [
            f'<question type="cloze">\n<name><text>{_name(sheet.footer)}</text></name>',
            _Field("questiontext", sheet.marking).holding([*_directions(sheet), *sheet.blocks]),
            _Field("generalfeedback", None).holding(key.blocks if key else ()),
            "</question>",
        ]
        progress("Writing the bank", number / len(sheets))
    return "\n".join([*lines, "</quiz>\n"]).encode()


def _directions(sheet: Handout) -> Iterator[Paragraph]:
    said = ["Leave no box empty: type - in each that you do not need, or would leave empty.", KEYBOARD]
    sets = [each for cell in answers_in(sheet.blocks) if not cell.ordered for each in cell.lists]
    if sets:
        said.append(
            f"Put commas between the members of a set. If it has more than {MOST_IN_ANY_ORDER} members, or is "
            "within another set, write them in alphabetical order, with numbers by size."
        )
    if any("–" in member.text for members in sets for member in members):
        said.append(
            "In a set of edges, start each edge at the end that is first in the order of the vertices."
        )
    yield Paragraph(" ".join(said), "How to answer.")


class _Field:
    """The HTML of one of a question's fields, with its pictures. With a `marking`, its answers become gaps."""

    def __init__(self, tag: str, marking: Marking | None) -> None:
        self._tag, self._marking = tag, marking
        self._files: list[str] = []
        self._has_marks = True

    def holding(self, blocks: Sequence[Block]) -> str:
        self._has_marks = any(map(earns_a_mark, answers_in(blocks)))
        text = self._blocks(blocks)  # It has no "]]>", since each ">" that is not a tag's is an entity.
        files = "".join(self._files)
        return f'<{self._tag} format="html">\n<text><![CDATA[{text}]]></text>\n{files}</{self._tag}>'

    def _blocks(self, blocks: Iterable[Block]) -> str:
        return "\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        if isinstance(block, Paragraph):
            lead = f"<strong>{_text(block.lead)}</strong> " if block.lead else ""
            return f"<p>{lead}{_text(block.text)}</p>"
        if isinstance(block, Drawing):
            return self._drawing(block)
        if isinstance(block, Blank):
            gaps = (f"{_text(label)}: {self._gap(part, self._width([part]))}" for label, part in block.parts)
            return f"<p>{'<br>'.join(gaps)}</p>" if block.parts else ""
        return self._table(block)

    def _drawing(self, drawing: Drawing) -> str:
        page, name = page_of(drawing), f"{self._tag}{len(self._files) + 1}.png"
        content = b64encode(png(page, _DPI)).decode()
        self._files.append(f'<file name="{name}" path="/" encoding="base64">{content}</file>\n')
        image = (
            f'<p><img src="@@PLUGINFILE@@/{name}" alt="{_text(drawing.about)}" width="{page.width * 4 / 3:.0f}" '
            'style="max-width: 100%; height: auto"></p>'
        )
        if not drawing.instead:
            return image
        return (
            f"{image}\n<details><summary>The same in words</summary>{self._blocks(drawing.instead)}</details>"
        )

    def _table(self, table: Table) -> str:
        widths = [self._width(column) for column in zip(*table.rows, strict=True)]
        rows = ["".join(f'<th scope="col" style="{_CELL}">{_text(words)}</th>' for words in table.headings)]
        rows += [
            "".join(f'<td style="{_CELL}">{self._cell(*each)}</td>' for each in zip(row, widths, strict=True))
            for row in table.rows
        ]
        body = "\n".join(f"<tr>{row}</tr>" for row in rows)
        grid = f'<table style="border-collapse: collapse">\n{body}\n</table>'
        return f'<div style="overflow-x: auto; margin-bottom: 1em">{grid}</div>'

    def _cell(self, cell: Cell, width: int) -> str:
        if not (self._marking and isinstance(cell, Answer)):
            return _text(text_of(cell))
        return "<em>on paper</em>" if cell.is_prose else self._gap(cell, width)

    def _width(self, cells: Iterable[Cell]) -> int:
        """Return the number of characters in the box that holds any answer of these cells."""
        if not self._marking:
            return 0
        answers = [cell for cell in cells if isinstance(cell, Answer) and not cell.is_prose]
        longest = max((len(text) for cell in answers for text in spellings(cell, self._marking)), default=0)
        return longest + -longest % _WIDTH_STEP

    def _gap(self, answer: Answer, width: int) -> str:
        assert self._marking
        # Moodle divides by the sum of the weights, so they cannot all be 0.
        weight = int(earns_a_mark(answer) or not self._has_marks)
        kind = "SHORTANSWER_C" if self._marking.minds_case else "SHORTANSWER"
        right = "~".join(f"={text.translate(_IN_A_GAP)}" for text in spellings(answer, self._marking))
        # Moodle fits a box to its longest answer. A long wrong one keeps its size from being a hint.
        return f"{{{weight}:{kind}:{right}~%0%{'_' * width}}}"


def _text(text: str) -> str:
    """Escape text for HTML, and so that Moodle takes none of it for a gap or the address of a file."""
    return as_text(text).replace("{", "&#123;").replace("@", "&#64;")


def _name(text: str) -> str:
    """Escape the name of a question or a category, from which Moodle would remove whatever looks like a tag."""
    return as_text(text.replace("<", "‹").replace(">", "›"))
