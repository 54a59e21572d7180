"""Worksheets as one HTML file that loads nothing, with real tables and drawings in SVG."""

from collections.abc import Iterator, Sequence

from tui.figure.vector.marks import DOWN
from tui.figure.vector.page import VectorPage
from tui.figure.vector.svg import as_text, svg
from tui.teaching.worksheets.blocks import (
    Answer,
    Blank,
    Block,
    Cell,
    Drawing,
    Handout,
    Paragraph,
    Table,
    text_of,
)
from tui.teaching.worksheets.pictures import TEXT_WIDTH, picture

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
_SHORT = 12
"""A table of at most this many rows stays on one page."""


def html(handouts: Sequence[Handout]) -> bytes:
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{as_text(handouts[0].title)}</title>\n<style>{_STYLE}",
    ]
    for number, handout in enumerate(handouts):
        footer = "".join(f"\\{ord(char):x} " for char in handout.footer)
        lines.append(f'@page part{number} {{ @bottom-left {{ content: "{footer}" }} }}')
    lines.append("</style>")
    for number, handout in enumerate(handouts):
        name = "" if handout.is_key else '<div class="name">Name</div>'
        lines += [
            f'<section class="{"key" if handout.is_key else "sheet"}" style="page: part{number}">',
            f"<header><h1>{as_text(handout.title)} <span>{as_text(handout.label)}</span></h1>{name}</header>",
            *map(_block, handout.blocks),
            "</section>",
        ]
    return "\n".join([*lines, "</html>\n"]).encode()


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        kind = " ".join((["small"] if block.small else []) + (["leads"] if block.leads_on else []))
        lead = f"<strong>{as_text(block.lead)}</strong> " if block.lead else ""
        return f'<p class="{kind}">{lead}{as_text(block.text)}</p>'
    if isinstance(block, Drawing):
        drawn = picture(block)
        page = VectorPage(drawn.bounds.width, drawn.bounds.height)
        page.put(drawn, 0, 0)
        return svg(page, block.about)
    if isinstance(block, Blank):
        frame = f'<div class="frame" style="height: {DOWN * block.height:g}pt"></div>'
        return frame if block.height else '<div class="line"></div>'
    return "\n".join(_table(block))


def _table(table: Table) -> Iterator[str]:
    if table.across > 1:
        yield f'<table class="short abreast" style="width: {1 / table.across - 0.03:.1%}">'
    else:
        yield '<table class="short">' if len(table.rows) <= _SHORT else "<table>"
    yield "".join(f'<col style="width: {share / sum(table.shares):.2%}">' for share in table.shares)
    yield "<thead><tr>" + "".join(f"<th>{as_text(words)}</th>" for words in table.headings) + "</tr></thead>"
    for number, row in enumerate(table.rows):
        cells = (_cell(cell, i in table.flush_left) for i, cell in enumerate(row))
        yield ('<tr class="break">' if number in table.breaks else "<tr>") + "".join(cells) + "</tr>"
    yield "</table>"


def _cell(cell: Cell, flush_left: bool) -> str:
    kinds = {"left": flush_left}
    if isinstance(cell, Answer):
        kinds = {"answer": True, "prose": cell.is_prose, "unchanged": cell.unchanged, **kinds}
    names = " ".join(name for name, applies in kinds.items() if applies)
    return (f'<td class="{names}">' if names else "<td>") + f"{as_text(text_of(cell))}</td>"
