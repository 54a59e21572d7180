"""The part of Markdown that a lesson can show: paragraphs, lists, code, emphasis, links, and values in braces."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from markdown_it.tree import SyntaxTreeNode

from algorithms.errors import InputError

# A set written out, such as {A} or {A, B}, is no value. R, P and X are the only names with a capital.
_VALUE = re.compile(r"\{([a-z][\w.]*(?::[^{}]*)?|[RPX](?::[^{}]*)?)\}")
_COMMENT = re.compile("<!--.*?-->", re.DOTALL)
_BOX = re.compile(r"\[([ xX]?)\](\s+|$)")


class Span(NamedTuple):
    text: str
    style: str
    """One of "strong", "em", "code", "link" and "value", or "" for plain text."""
    line: int


class Block(NamedTuple):
    runs: list[Span]
    bullet: str = ""
    verbatim: bool = False
    """Whether this is a block of code, in which each run is a line."""


class Option(NamedTuple):
    label: list[Span]
    right: bool
    reason: list[Span]


def line_of(node: SyntaxTreeNode) -> int:
    assert node.map
    return node.map[0] + 1


def blocks_of(node: SyntaxTreeNode) -> list[Block]:
    if node.type in ("fence", "code_block"):
        return [
            Block(
                [Span(row.expandtabs(4), "code", line_of(node)) for row in node.content.splitlines()],
                verbatim=True,
            )
        ]
    if node.type == "table":
        raise InputError("a page is too narrow for a table; use a list, or a block of code")
    if node.type == "html_block":
        text = " ".join(_COMMENT.sub("", node.content).split())
        return [Block([Span(text, "", line_of(node))])] if text else []
    if node.type == "inline":
        return [Block(_runs(node))]
    inner = [block for child in node.children for block in blocks_of(child)]
    if node.type != "list_item" or not inner:
        return inner
    bullet = f"{node.info}. " if node.info else "• "
    return [
        block._replace(bullet=(" " * len(bullet) if i else bullet) + block.bullet)
        for i, block in enumerate(inner)
    ]


def options_of(node: SyntaxTreeNode) -> list[Option]:
    """Return the answers in a list of check boxes, if the node is one. Text indented under an answer is its reason."""
    items = [blocks_of(item) for item in node.children] if node.type == "bullet_list" else []
    boxes = [_BOX.match(item[0].runs[0].text) if item and item[0].runs else None for item in items]
    if not any(boxes):
        return []
    options = []
    for box, (label, *reasons) in zip(boxes, (item or [Block([])] for item in items), strict=True):
        if not box:
            raise InputError("every answer in this list needs a box, [ ] or [x]")
        first = label.runs[0]
        reason = [run for block in reasons for run in (*block.runs, first._replace(text=" "))]
        options.append(
            Option(
                [first._replace(text=first.text[box.end() :]), *label.runs[1:]], box[1].lower() == "x", reason
            )
        )
    return options


def _runs(inline: SyntaxTreeNode) -> list[Span]:
    line = line_of(inline)

    def walk(parent: SyntaxTreeNode, style: str) -> Iterator[Span]:
        nonlocal line
        for node in parent.children:
            if node.type == "text":
                pieces = _VALUE.split(node.content)
                yield from (
                    Span(piece, "value" if i % 2 else style, line) for i, piece in enumerate(pieces) if piece
                )
            elif node.type == "html_inline":
                yield Span(_COMMENT.sub("", node.content), style, line)
            elif node.type == "code_inline":
                yield Span(node.content, "code", line)
            elif node.type in ("softbreak", "hardbreak"):
                yield Span(" ", style, line)
                line += 1
            else:
                yield from walk(
                    node,
                    "link"
                    if node.markup == "autolink"
                    else node.type
                    if node.type in ("strong", "em")
                    else style,
                )
                if node.type == "link" and node.markup != "autolink":
                    yield Span(f" {node.attrs['href']}", "link", line)

    return list(walk(inline, ""))
