"""A reader and marker for Moodle's Embedded answers (Cloze) questions, as far as short answers go.

A gap is `{weight:TYPE:answer~answer}`. An answer starts with `=` or `%50%`, and `#` starts its feedback. A sign after a
backslash or an ampersand ends nothing. Entities are decoded, and then `*` matches any text unless it is escaped.
"""

import re
from html import unescape
from typing import NamedTuple
from xml.etree import ElementTree

_OPENING = re.compile(r"\{(\d*):([A-Z_]+):")


class Gap(NamedTuple):
    weight: int
    kind: str
    answers: list[tuple[float, str]]
    """Each answer's share of the marks, and its pattern."""

    def share(self, typed):
        flags = {"SHORTANSWER": re.IGNORECASE, "SHORTANSWER_C": 0}[self.kind]
        for share, pattern in self.answers:
            pieces = (re.escape(piece.replace("\\*", "*")) for piece in re.split(r"(?<!\\)\*", pattern))
            if typed.strip() and re.fullmatch(".*".join(pieces), typed.strip(), flags):
                return share
        return 0

    @property
    def right(self):
        return [pattern.replace("\\*", "*") for share, pattern in self.answers if share == 1]


def gaps_in(text):
    gaps, at = [], 0
    while opening := _OPENING.search(text, at):
        answers, start, at = [], opening.end(), opening.end()
        while True:
            if text[at] in "~#}" and not text.endswith(("\\", "&", "&amp;"), 0, at):
                assert text[at] != "#", "an answer has turned into feedback"
                answers.append(_answer(text[start:at]))
                start = at + 1
                if text[at] == "}":
                    break
            at += 1
        assert any(share == 1 for share, _ in answers)
        gaps.append(Gap(int(opening[1] or 1), opening[2], answers))
    return gaps


def _answer(source):
    percent, text = re.fullmatch(r"(?:=|%(\d+)%)(.+)", source).groups()
    return int(percent or 100) / 100, unescape(text).replace("\\}", "}").replace("\\#", "#").strip()


def questions_in(path):
    return ElementTree.parse(path).findall("question[@type='cloze']")


def gaps_of(question):
    return gaps_in(question.findtext("questiontext/text"))


def grade(gaps, typed):
    """Return an attempt's share of the marks."""
    earned = sum(gap.weight * gap.share(text) for gap, text in zip(gaps, typed, strict=True))
    return earned / sum(gap.weight for gap in gaps)
