"""The Markdown that we write, read back by another parser."""

from itertools import product

import pytest
from markdown_it import MarkdownIt

from algorithms.text import markdown_table, markdown_text, printable

PARSER = MarkdownIt("gfm-like")
HOSTILE = [
    "a|b", r"a\|b", "end\\", "`code`", "*a* _b_ ~~c~~", "[a](b) ![a](b)", "[a]: b", "<b>x</b> <!-- c -->",
    "$x_$", "# a #", "> a", "1. a", "12) a", "- a", "+ a", "---", "- - -", "===", "```", "    a", "a\nb\r\n| c |",
    "https://example.org", "www.example.org", "me@example.org", "\x1b[31m\u202e", "图 é", "&amp; &#35;",
    *map("".join, product("-+1.) \\|a", repeat=3)),
]  # fmt: skip


def read_back(markdown):
    """Return the tags of the blocks, and the text in each. Any markup inside a line fails."""
    tokens = PARSER.parse(markdown)
    lines = [token.children for token in tokens if token.type == "inline"]
    assert {child.type for line in lines for child in line} <= {"text"}, markdown
    tags = [token.tag for token in tokens if token.nesting >= 0 and token.type != "inline"]
    return tags, ["".join(child.content for child in line) for line in lines]


def test_any_text_reads_back_as_a_paragraph_and_as_a_heading():
    for text in filter(str.strip, HOSTILE):
        shown = printable(text).strip()
        assert read_back(markdown_text(text)) == (["p"], [shown])
        assert read_back(f"## {markdown_text(text)}") == (["h2"], [shown])


def test_any_text_reads_back_from_its_own_cell():
    for text in HOSTILE:
        shown = printable(text).strip()
        _, cells = read_back("\n".join(markdown_table([text, "b"], [["c", text], [text, ""]])))
        assert cells == [shown, "b", "c", shown, shown, ""]


@pytest.mark.parametrize("text", ["-3", "1.5 ± 0.2", "road:n=1k", "50%", "a + b (c)"])
def test_numbers_and_specs_are_left_as_they_are(text):
    assert markdown_text(text) == text


def test_columns_are_aligned_as_asked():
    tokens = PARSER.parse("\n".join(markdown_table("ab", [], "lr")))
    styles = [token.attrs["style"] for token in tokens if token.type == "th_open"]
    assert styles == ["text-align:left", "text-align:right"]


def test_a_row_is_written_before_the_next_is_asked_for():
    rows = iter([["1"], ["2"]])
    lines = markdown_table(["n"], rows)
    assert [next(lines) for _ in range(3)] == ["| n |", "| --- |", "| 1 |"]
    assert list(rows) == [["2"]]
