"""Worksheets as one HTML file that loads nothing, with real tables and drawings in SVG.

A sheet that carries its answers gets boxes to type in, and `marking.js` marks them.
"""

import json
from collections.abc import Iterator, Sequence
from importlib.resources import files

from tui.figure.vector.marks import DOWN
from tui.figure.vector.svg import as_text, svg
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
    text_of,
)
from tui.teaching.worksheets.marking import KEYBOARD, earns_a_mark, pattern
from tui.teaching.worksheets.pictures import TEXT_WIDTH, page_of

_STYLE = f"""
:root {{ color-scheme: light; font: 9pt/1.35 "DejaVu Sans", Verdana, sans-serif; color: #111 }}
body {{ margin: 0 }}
section {{ max-width: {TEXT_WIDTH:g}pt; margin: auto; overflow-wrap: anywhere }}
section + section {{ break-before: page }}
header {{ display: flex; justify-content: space-between; align-items: baseline; margin-bottom: 7pt }}
header {{ flex-wrap: wrap; gap: 9pt }}
h1 {{ font-size: 14pt; margin: 0 }}
h1 span {{ font-weight: normal; margin-left: 9pt }}
.name::after {{ content: ""; display: inline-block; width: 200pt; border-bottom: 0.6pt solid; margin-left: 4pt }}
p {{ margin: 4pt 0 0; white-space: pre-wrap }}
.leads {{ margin-top: 8pt; break-after: avoid; break-inside: avoid }}
.small {{ font-size: 7.8pt; margin-top: 2pt }}
svg {{ display: block; width: 100%; height: auto; margin-top: 4pt; break-inside: avoid }}
table {{ width: 100%; table-layout: fixed; border-collapse: collapse; margin-top: 5pt; font-size: 8.5pt }}
table.short, tr {{ break-inside: avoid }}
th, td {{ border: 0.5pt solid #777; padding: 1pt 2pt; text-align: center; font-weight: normal; white-space: pre-wrap }}
th {{ background: #eee; print-color-adjust: exact }}
.sheet .answer {{ height: 15.5pt }}
.sheet .prose {{ height: 27pt }}
.left {{ text-align: left }}
.unchanged {{ color: #888 }}
table.abreast {{ display: inline-table; vertical-align: top; margin: 8pt 1% 0 }}
.sheet .abreast td {{ height: 15.5pt }}
.break td {{ border-top: 1.5pt solid #111 }}
.line {{ height: 20pt; border-bottom: 0.6pt solid #555 }}
.frame {{ margin-top: 5pt; border: 0.6pt solid #777; border-radius: 4pt; contain: size }}
.line, .frame {{ break-before: avoid }}
@page {{
  margin: 28pt 42pt 42pt;
  @bottom-left {{ font: 7.8pt sans-serif }}
  @bottom-right {{ font: 7.8pt sans-serif; content: "Page " counter(page) " of " counter(pages) }}
}}
@media screen {{
  body {{ background: #ddd }}
  section {{ background: #fff; padding: 36pt 45pt; margin: 18pt auto; box-shadow: 0 1pt 4pt #0005 }}
}}
"""
_MARKING_STYLE = """
.box { position: relative }
.box > input, .box > textarea { position: absolute; inset: 0; width: 100%; height: 100%; box-sizing: border-box }
.box > input, .box > textarea { border: 0; padding: 0 2pt; background: none; font: inherit; text-align: inherit }
.box > input, .box > textarea { color: #123a8c; resize: none }
.line, .line label { display: flex; flex: 1; gap: 4pt; align-items: end }
.line label + label { margin-left: 8pt }
.line .box { flex: 1; height: 16pt }
.box::after { position: absolute; top: 0; right: 1pt; font: bold 8pt/1 "DejaVu Sans", sans-serif; pointer-events: none }
[data-verdict=right]::after { content: "✓"; color: #0b6b2b }
[data-verdict=wrong]::after { content: "✗"; color: #b3261e }
.bar { position: sticky; bottom: 0; display: flex; gap: 9pt; align-items: center; margin-top: 12pt; padding: 6pt 0 }
.bar { background: #fff; border-top: 0.6pt solid #bbb }
.bar button { font: inherit; padding: 4pt 10pt; border: 0.8pt solid #123a8c; border-radius: 4pt; cursor: pointer }
.bar button { background: #fff; color: #123a8c; white-space: nowrap }
.bar .mark { background: #123a8c; color: #fff }
.bar output { flex: 1; font-weight: bold }
p.screen { color: #123a8c }
@media screen {
  html { scroll-padding-bottom: 48pt }
  .box { background: #f4f7fd }
  [data-verdict=right] { background: #e0f3e4 }
  [data-verdict=wrong] { background: #fce3e0 }
  .folded, .sheet .frame { display: none }
}
@media screen and (min-width: 1050px) { section { zoom: 1.3 } }
@media print { .screen, .bar { display: none } }
"""
_DIRECTIONS = (
    f'<p class="small screen">{as_text(KEYBOARD)} A set may be in any order. '
    "A cell that may be left empty earns no mark, but a wrong answer there costs one.</p>"
)
_BAR = (
    '<div class="bar"><button class="mark">Mark my answers</button><output></output>'
    '<button class="unfold">Show the key</button></div>'
)
_SHORT = 12
"""A table of at most this many rows stays on one page."""


def html(handouts: Sequence[Handout]) -> bytes:
    is_marked = any(handout.marking for handout in handouts)
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{as_text(handouts[0].title)}</title>\n<style>{_STYLE}{_MARKING_STYLE if is_marked else ''}",
    ]
    for number, handout in enumerate(handouts):
        footer = "".join(f"\\{ord(char):x} " for char in handout.footer)
        lines.append(f'@page part{number} {{ @bottom-left {{ content: "{footer}" }} }}')
    lines.append("</style>")
    for number, handout in enumerate(handouts):
        name = "" if handout.is_key else '<div class="name">Name</div>'
        case = " data-minds-case" if handout.marking and handout.marking.minds_case else ""
        lines += [
            f'<section class="{"key" if handout.is_key else "sheet"}" style="page: part{number}"{case}>',
            f"<header><h1>{as_text(handout.title)} <span>{as_text(handout.label)}</span></h1>{name}</header>",
            *([_DIRECTIONS] if handout.marking else []),
            *(_block(block, handout.marking) for block in handout.blocks),
            *([_BAR] if handout.marking else []),
            "</section>",
        ]
    if is_marked:
        script = (files("tui.teaching.worksheets") / "marking.js").read_text("utf-8")
        lines.append(f"<script>\n{script}</script>")
    return "\n".join([*lines, "</html>\n"]).encode()


def _block(block: Block, marking: Marking | None) -> str:
    if isinstance(block, Paragraph):
        kind = _classes(small=block.small, leads=block.leads_on, screen=block.on_screen)
        lead = f"<strong>{as_text(block.lead)}</strong> " if block.lead else ""
        return f'<p class="{kind}">{lead}{as_text(block.text)}</p>'
    if isinstance(block, Drawing):
        return svg(page_of(block), block.about)
    if isinstance(block, Blank):
        frame = f'<div class="frame" style="height: {DOWN * block.height:g}pt"></div>'
        boxes = "".join(
            f'<label><span class="screen">{as_text(label)}</span>'
            f'<span class="box">{_box(part, label, marking)}</span></label>'
            for label, part in block.parts
            if marking
        )
        return frame if block.height else f'<div class="line">{boxes}</div>'
    return "\n".join(_table(block, marking))


def _table(table: Table, marking: Marking | None) -> Iterator[str]:
    if table.across > 1:
        yield f'<table class="short abreast" style="width: {1 / table.across - 0.03:.1%}">'
    else:
        yield '<table class="short">' if len(table.rows) <= _SHORT else "<table>"
    yield "".join(f'<col style="width: {share / sum(table.shares):.2%}">' for share in table.shares)
    yield "<thead><tr>" + "".join(f"<th>{as_text(words)}</th>" for words in table.headings) + "</tr></thead>"
    for number, row in enumerate(table.rows):
        labels = [f"{table.headings[0]} {text_of(row[0])}, {heading}".strip() for heading in table.headings]
        cells = (_cell(cell, i in table.flush_left, labels[i], marking) for i, cell in enumerate(row))
        yield ('<tr class="break">' if number in table.breaks else "<tr>") + "".join(cells) + "</tr>"
    yield "</table>"


def _cell(cell: Cell, flush_left: bool, label: str, marking: Marking | None) -> str:
    if not isinstance(cell, Answer):
        return ('<td class="left">' if flush_left else "<td>") + f"{as_text(cell)}</td>"
    kinds = _classes(
        answer=True,
        prose=cell.is_prose,
        unchanged=cell.unchanged and not marking,
        left=flush_left,
        box=bool(marking),
    )
    return f'<td class="{kinds}">{_box(cell, label, marking) if marking else as_text(cell.text)}</td>'


def _box(answer: Answer, label: str, marking: Marking) -> str:
    """Return the element in which an answer is typed. A screen reader says its `label`."""
    if answer.is_prose:
        return f'<textarea aria-label="{as_text(label)}"></textarea>'
    right = as_text(json.dumps(pattern(answer, marking), separators=(",", ":")))
    counts = " data-counts" if earns_a_mark(answer) else ""
    return f'<input aria-label="{as_text(label)}" autocapitalize="off" spellcheck="false" data-right="{right}"{counts}>'


def _classes(**applies: bool) -> str:
    return " ".join(name for name in applies if applies[name])
