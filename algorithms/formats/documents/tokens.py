"""A document as a stream of tokens that know their lines."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from algorithms.formats.text.textfile import TextFile
from algorithms.text import excerpt

DEEPEST = 60
END = "end"
COMMENT = r"//[^\n]*|\#[^\n]*|/\*(?s:.*?)(?:\*/|\Z)"
_PREAMBLE = re.compile(rf"(?:\s+|{COMMENT}|%[^\n]*|```[^\n]*)*+")


def opening(text: TextFile) -> str:
    """Return the start of the file, from its first word that is not in a comment."""
    start = "\n".join(line[:4096] for line in text.head[:200])
    return start[skip(_PREAMBLE, start) :][:8192]


def skip(pattern: re.Pattern[str], source: str, at: int = 0) -> int:
    return match.end() if (match := pattern.match(source, at)) else at


def whole(text: TextFile) -> str:
    return "".join(block.decode() for _, block in text.blocks())


class Tokens:
    """A cursor over tokens. `word` is the current one, and `kind` names the pattern's group that matched it."""

    def __init__(self, text: TextFile, source: str, ignored: str, kinds: str) -> None:
        self.text, self.source = text, source
        self._pattern = re.compile(rf"(?:\s+|{ignored})*+(?:{kinds}|(?P<sign>.)|(?P<{END}>\Z))")
        self.kind = self.word = ""
        self.line = 1
        self.start = self.end = self._depth = 0
        self.take()

    def take(self) -> str:
        """Return the current word, and move on to the next."""
        word, match = self.word, self._pattern.match(self.source, self.end)
        assert match
        assert match.lastgroup
        self.kind = match.lastgroup
        start, self.end = match.span(self.kind)
        if self.kind != END:
            self.line += self.source.count("\n", self.start, start)
        self.start, self.word = start, match[self.kind]
        return word

    def accept(self, word: str) -> bool:
        if found := self.word == word:
            self.take()
        return found

    def expect(self, word: str) -> None:
        if not self.accept(word):
            self.missing(repr(word))

    def missing(self, what: str) -> NoReturn:
        if self.kind == END:
            self.fail(f"the file ends where {what} should be")
        self.fail(f"there is {excerpt(self.word)} where {what} should be")

    def fail(self, message: str) -> NoReturn:
        raise self.text.error(self.line, message)

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self._depth >= DEEPEST:
            self.fail(f"this is nested more than {DEEPEST} deep")
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1
