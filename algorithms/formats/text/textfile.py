"""A text file as numbered blocks of UTF-8 lines that end in LF, however it was saved."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain

from algorithms.errors import InputError
from algorithms.formats.containers import Stream
from algorithms.formats.options import text_encoding
from algorithms.formats.text.codepages import likeliest_code_page
from algorithms.reporting import current_notice_listener, progress

BLOCK = 1 << 22
LONGEST_LINE = 1 << 28
_HEAD_LINES = 1000
_HEAD_BYTES = 1 << 18
_REWINDABLE = (io.BufferedReader, io.BytesIO)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""")
_OUR_HEADERS = re.compile(
    r"# (Und|D)irected graph\n# Nodes: \d+ Edges: \d+\n|Source([,\t])Target\2Type(\2Weight)?\n"
    r'|(#.*\n)?(di)?graph \{\n  ".*;\n'
)
_CONTROL = re.compile(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]")


class LineError(InputError):
    """An error at a line that one reading cannot account for, though another may."""

    def __init__(self, name: str, line: int, cause: str) -> None:
        super().__init__(f"{name}, line {line}: {cause}")
        self.name, self.line, self.cause = name, line, cause

    def __reduce__(self) -> tuple[type["LineError"], tuple[str, int, str]]:
        return LineError, (self.name, self.line, self.cause)


class TextFile:
    def __init__(self, stream: Stream, encoding: str | None = None) -> None:
        self.name, self.stream = stream.name, stream
        self.last_line = 0
        """The number of the last line read so far."""
        self.rereadable = False
        """Whether another reading may follow this one through the blocks."""
        rest = stream.rest
        self._start = rest.tell() if type(rest) in _REWINDABLE and rest.seekable() else None
        """The offset to seek to for another reading, or None for a pipe, whose blocks are kept instead."""
        self._encoding = encoding or _wide_encoding(stream.start)
        self._spent = False
        self._notice = current_notice_listener()
        """The listener for notices about the encoding, which hold whichever reading is taken."""
        self._code_page: str | None = None
        self._seen_utf8 = False
        self._begin()

        first = self._ahead[0][1] if self._ahead else b""
        self.head: list[str] = []
        """The first lines, from which the format is recognised."""
        lines, rows, used = io.BytesIO(first), 0, 0
        while (rows < _HEAD_LINES and used < _HEAD_BYTES) or rows < 3:
            if not (line := lines.readline()):
                break
            self.head.append(line[:-1].decode())
            if line.strip() and not line.startswith((b"#", b"%", b"c ")):
                rows, used = rows + 1, used + len(line)
        self.complete = len(self._ahead) < 2 and lines.tell() == len(first)
        """Whether `head` is the whole file."""
        self.is_ours = bool(_OUR_HEADERS.match("\n".join(self.head[:3]) + "\n"))
        """Whether graphstep seems to have written it. Its names are then meant exactly as they are spelt."""

    @property
    def rewinds(self) -> bool:
        """Whether the file can be read again without being kept in memory."""
        return self._start is not None

    def _begin(self) -> None:
        self._blocks = self._numbered(self._whole_lines(self._chunks(self._encoding)))
        self._ahead = [block for block in (next(self._blocks, None), next(self._blocks, None)) if block]

    def error(self, line: int, message: str) -> LineError:
        return LineError(self.name, max(line, 1), message)

    def _unreadable(self, line: int, message: str) -> InputError:
        """Make the error for a fault of the text itself, which no other reading would get past."""
        return InputError(str(self.error(line, message)))

    def blocks(self, after: int = 0) -> Iterator[tuple[int, bytes]]:
        """Yield each block with the number of its first line, starting below `after`, a line of `head`.

        This can be done only once, unless it `rewinds` or is `rereadable`.
        """
        if self._spent and self._start is not None:
            self.stream.rest.seek(self._start)
            self.last_line = 0
            self._begin()
        keep = self.rereadable and (self.complete or not self.rewinds)
        ahead, self._ahead, self._spent = self._ahead[:], self._ahead if keep else [], not keep
        if after and ahead:
            ahead[0] = after + 1, ahead[0][1][sum(len(line.encode()) + 1 for line in self.head[:after]) :]
        for block in chain(ahead, map(self._kept, self._blocks) if keep else self._blocks):
            yield block
            if not self.complete:
                progress(f"Reading {self.name}", self.stream.share_read())
        if not self.complete:
            progress(f"Reading {self.name}", 1)

    def lines(self, after: int = 0) -> Iterator[tuple[int, str]]:
        for first, block in self.blocks(after):
            yield from enumerate(block.decode().split("\n")[:-1], first)

    def _kept(self, block: tuple[int, bytes]) -> tuple[int, bytes]:
        self._ahead.append(block)
        return block

    def _chunks(self, encoding: str | None) -> Iterator[bytes]:
        """Yield the file in chunks: as UTF-8 if the encoding is known, and otherwise as they are."""
        rest = self.stream.rest
        chunks = chain([self.stream.start + rest.read(BLOCK)], iter(lambda: rest.read(BLOCK), b""))
        if encoding is None:
            yield from chunks
            return
        decoder, self._seen_utf8 = codecs.getincrementaldecoder(encoding)(), True
        for chunk in chain(chunks, [b""]):
            try:
                yield decoder.decode(chunk, final=not chunk).encode()
            except UnicodeError as error:
                line = self.last_line + 1 + chunk.count(b"\n", 0, getattr(error, "start", 0))
                raise self._unreadable(
                    line, f"this is not valid {encoding}; --encoding names another"
                ) from None

    def _whole_lines(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        held, at_start = b"", True
        for chunk in chunks:
            data, held = held + chunk if held else chunk, b""
            if at_start and data:
                data, at_start = data.removeprefix(codecs.BOM_UTF8), False
            if b"\r" in data:
                # A final CR may be half of a CRLF, so it waits for the next chunk.
                body = data.rstrip(b"\r")
                held = data[len(body) :]
                data = body.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            end = data.rfind(b"\n") + 1
            held = data[end:] + held
            if len(held) > LONGEST_LINE:
                raise self._unreadable(self.last_line + 1, f"this line is over {LONGEST_LINE >> 20} MB long")
            if not self.last_line and len(data) < BLOCK:
                held = data[:end] + held  # A short file stays in one block, with its unfinished last line.
            elif end:
                yield data[:end]
        if held := held.removesuffix(b"\x1a").replace(b"\r", b"\n"):
            yield held if held.endswith(b"\n") else held + b"\n"

    def _numbered(self, blocks: Iterator[bytes]) -> Iterator[tuple[int, bytes]]:
        for block in blocks:
            if not self.last_line and _is_binary(block):
                raise InputError(f"{self.name} is not a text file, nor a binary format that graphstep reads")
            utf8 = block if block.isascii() else self._as_utf8(block)
            first, self.last_line = self.last_line + 1, self.last_line + utf8.count(b"\n")
            yield first, utf8

    def _as_utf8(self, block: bytes) -> bytes:
        try:
            if self._code_page:
                return block.decode(self._code_page).encode()
            block.decode()
            self._seen_utf8 = True
            return block.replace(codecs.BOM_UTF8, b"")  # Files joined end to end have one at each seam.
        except UnicodeDecodeError as error:
            line = self.last_line + 1 + block.count(b"\n", 0, error.start)
            if self._code_page or self._seen_utf8 or len(block[: error.start].decode()) < error.start - 1:
                raise self._unreadable(
                    line, "this line's encoding differs from the rest; --encoding names one"
                ) from None
            at = error.start
        self._code_page = _declared_encoding(self.stream.start)
        if not self._code_page:
            self._code_page = likeliest_code_page(block)
            sample = block[max(block.rfind(b"\n", 0, at) + 1, at - 20) : min(block.find(b"\n", at), at + 20)]
            self._notice(
                f"{self.name} is not UTF-8, and was read as {self._code_page} (line {line}: "
                f"{sample.decode(self._code_page, 'replace')}); if names look wrong, give --encoding"
            )
        return self._as_utf8(block)


def _is_binary(block: bytes) -> bool:
    return b"\0" in block[:_HEAD_BYTES] or len(_CONTROL.findall(block[:4096])) > 8 + len(block[:4096]) // 20


def _wide_encoding(start: bytes) -> str | None:
    """Recognise UTF-16 or UTF-32, by its byte order mark or else by the zeros in every other byte."""
    if marked := next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None):
        return marked
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 10 and min(even, odd) * 8 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _declared_encoding(start: bytes) -> str | None:
    match = _XML_ENCODING.match(start)
    try:
        return text_encoding(match[1].decode()) if match and not match[1].lower().startswith(b"utf") else None
    except ValueError:
        return None
