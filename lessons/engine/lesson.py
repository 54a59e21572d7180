"""Reading a lesson: Markdown, with a block of TOML under a heading. docs/writing-lessons.md gives the format."""

import os
import re
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from algorithms.errors import InputError
from algorithms.registry import PACKAGES
from lessons.engine.conditions import unknown
from lessons.engine.folder import read_piece
from lessons.engine.markup import Block, Option, blocks_of, line_of, options_of
from lessons.engine.stops import is_by_words
from lessons.engine.syllabus import topics

VERSION = 3
_MARKS = re.compile(r"^[-#*+ \xa0]+", re.MULTILINE)
"""What opens a heading or a list. Web pages and Mac keyboards put no-break spaces among these."""
_LARGEST = 1 << 20
_KINDS = {
    str: "text in quotes",
    int: "a whole number",
    bool: "true or false",
    list: "a list of texts in quotes",
    dict: "a table, such as { seed = 2 }",
}
_SINCE_2: dict[str, type] = {
    "point": list, "cut": list, "cycle": list, "path": list, "tree": list, "reveal": bool,
    "play": str, "chart": str, "compare": list,
}  # fmt: skip
_PAGE_KEYS: dict[str, type] = {
    "graph": str, "edges": list, "directed": bool, "options": dict, "mistake": bool,
    "at": str, "until": str, "expect": list, "view": str, "panel": str,
    "ask": bool, "bench": bool, "challenge": list, **_SINCE_2,
}  # fmt: skip
_TITLE_KEYS = {"version": int, "algorithm": str, **_PAGE_KEYS}


@dataclass
class Page:
    heading: str
    line: int
    opens_section: bool = True
    settings: dict[str, Any] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    """The line on which each setting is written."""
    blocks: list[Block] = field(default_factory=list)
    options: list[Option] = field(default_factory=list)
    """The answers to a question of the author's own."""

    def mentions(self, word: str) -> bool:
        """Return whether the word is in the page's text, its answers or what it expects."""
        runs = [run for block in self.blocks for run in block.runs]
        runs += [run for option in self.options for run in (*option.label, *option.reason)]
        return any(
            word in text.lower() for text in (*(run.text for run in runs), *self.settings.get("expect", ()))
        )


class LessonError(InputError):
    """A fault in a lesson, whose message already names the file and the line."""


@dataclass
class Lesson:
    name: str
    """What messages call the lesson."""
    folder: Path | None = None
    """The folder of the graph files that the lesson names."""
    pages: list[Page] = field(default_factory=list)
    """The pages. The first is the one under the title, and may have settings but no text."""

    @property
    def title(self) -> str:
        return self.pages[0].heading

    @property
    def algorithm(self) -> str:
        return str(self.pages[0].settings["algorithm"])

    def require_version(self, version: int, what: str) -> None:
        if self.pages[0].settings.get("version", 1) < version:
            raise InputError(f"{what} needs version = {version} in the block under the title")

    def require_version_for(self, algorithm: str) -> None:
        if algorithm not in PACKAGES:
            self.require_version(3, algorithm)

    def beside(self, text: str) -> str:
        """Return the path of the file of this name beside the lesson or, if there is none, the name as it is."""
        beside = self.folder and os.path.join(self.folder, text)
        return beside if beside and os.path.isfile(beside) else text

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """Report any InputError in this block as a fault at that line of the lesson."""
        try:
            yield
        except LessonError:
            raise
        except InputError as error:
            raise self.fault(line, str(error)) from None

    def fault(self, line: int, message: str) -> LessonError:
        return LessonError(f"{self.name}, line {line}: {message}")


def lesson_names() -> list[str]:
    """Return the built-in algorithms, and then the topics of the syllabus."""
    return [*PACKAGES, *topics()]


def is_a_file(algorithm: str) -> bool:
    return algorithm.lower().endswith(".py")


def built_in(algorithm: str) -> Lesson:
    """Return the lesson on a built-in algorithm, or on a topic of the syllabus."""
    name = f"the {algorithm} lesson"
    if algorithm not in topics():
        return read_piece(algorithm, "lesson", "lesson.md", lambda text: parse(text, name))
    if path := topics()[algorithm].lesson:
        return parse(path.read_text("utf-8"), name)
    raise InputError(f"{algorithm} has no lesson yet; to step through it: graphstep show {algorithm}")


def open_lesson(name: str) -> Lesson:
    """Read a lesson from a file, or a built-in one by name. A file wins if both have the name."""
    path = Path(name).expanduser()
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST + 1)
    except OSError as error:
        if name in lesson_names():
            return built_in(name)
        if isinstance(error, FileNotFoundError):
            raise unknown("file or lesson called", name, lesson_names()) from None
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    if len(content) > _LARGEST:
        raise InputError(f"{name} is over 1 MiB, which is too large for a lesson")
    try:
        text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise Lesson(name).fault(line, "this is not UTF-8 text; save the file as UTF-8") from None
    return parse(text, name, path.parent)


def parse(text: str, name: str, folder: Path | None = None) -> Lesson:
    lesson = Lesson(name, folder)
    text = _MARKS.sub(lambda marks: marks[0].replace("\xa0", " "), text)
    # Without underlined headings, --- starts a new page even straight after a line of text.
    nodes = SyntaxTreeNode(MarkdownIt("commonmark").enable("table").disable("lheading").parse(text)).children
    nodes = [node for node in nodes if node.type != "html_block" or blocks_of(node)]  # This drops comments.
    if not nodes or nodes[0].tag != "h1":
        raise lesson.fault(
            line_of(nodes[0]) if nodes else 1, "a lesson begins with its title, as in '# Spanning trees'"
        )
    for node in nodes:
        with lesson.at(line_of(node)):
            _take(lesson, node)
    if "algorithm" not in lesson.pages[0].settings:
        raise lesson.fault(
            lesson.pages[0].line,
            f'under the title goes a toml block with version = {VERSION} and algorithm = "NAME"',
        )
    for page in lesson.pages[1:] or lesson.pages:
        if not page.blocks:
            raise lesson.fault(page.line, "this page has no text")
    return lesson


def _take(lesson: Lesson, node: SyntaxTreeNode) -> None:
    if node.type == "heading":
        heading = "".join(run.text for block in blocks_of(node) for run in block.runs)
        lesson.pages.append(Page(heading, line_of(node), opens_section=node.tag in ("h1", "h2")))
        return
    page = lesson.pages[-1]
    if node.type == "hr":
        lesson.pages.append(Page(page.heading, line_of(node), opens_section=False))
    elif node.type == "fence" and node.info.strip().lower() == "toml":
        if page.lines:
            raise InputError("this page has a toml block already; start another page with a heading or ---")
        _take_settings(lesson, page, node)
    elif (
        node.type == "fence"
        and node.info.strip().lower() in ("", "yaml", "yml", "ini")
        and re.split("[=:]", node.content)[0].strip() in _TITLE_KEYS
    ):
        raise InputError(
            "settings go in a block that opens with ```toml; to show this one as it is, open it with ```text"
        )
    elif options := options_of(node):
        if page.options:
            raise InputError("this page has a question already; start another page with a heading or ---")
        if not 2 <= len(options) <= 9 or not any(option.right for option in options):
            raise InputError("a question needs 2 to 9 answers, with [x] on each that is right")
        page.options = options
    else:
        page.blocks += blocks_of(node)


def _take_settings(lesson: Lesson, page: Page, node: SyntaxTreeNode) -> None:
    rows, fence = node.content.split("\n"), line_of(node)
    try:
        page.settings = tomllib.loads(node.content)
    except (ValueError, RecursionError) as error:
        message, _, place = str(error).rpartition(" (at ")
        row = re.match(r"line (\d+)", place)
        line = fence + (int(row[1]) if row else max(len(rows) - 1, 1))
        assert node.map
        if "```" in node.content or node.map[1] - node.map[0] - len(rows) < 1:
            raise lesson.fault(fence, "this block is not closed with ```") from None
        hint = '; text goes in straight quotes, "like these"' if message == "Invalid value" else ""
        if hint and re.search(r"=\s*(true|false|yes|no)\b", rows[line - fence - 1], re.IGNORECASE):
            hint = "; write true or false, in lower case"
        if re.match(r'\s*(at|until|play)\s*=\s*".*".*"', "".join(rows[line - fence - 1 : line - fence])):
            hint = """; a stop by words goes in single quotes, as in 'second "Take"'"""
        raise lesson.fault(line, f"this is not TOML: {(message or place).lower()}{hint}") from None
    page.lines = {key: fence + _row_of(key, rows) for key in page.settings}
    is_title = page is lesson.pages[0]
    if is_title and page.settings.get("version") not in range(1, VERSION + 1):
        given = page.settings.get("version")
        cause = (
            f"the block under the title needs version = {VERSION}"
            if given is None
            else f"this graphstep reads lessons up to version {VERSION}, not {given!r}"
        )
        raise lesson.fault(page.lines.get("version", fence), cause)
    known = _TITLE_KEYS if is_title else _PAGE_KEYS
    for key, value in page.settings.items():
        with lesson.at(page.lines[key]):
            if key not in known:
                raise (
                    InputError(f"{key} belongs under the title")
                    if key in _TITLE_KEYS
                    else unknown("setting", key, known)
                )
            _check_setting(lesson, key, value)


def _check_setting(lesson: Lesson, key: str, value: Any) -> None:
    if key in _SINCE_2:
        lesson.require_version(2, key)
    if type(value) is not _TITLE_KEYS[key] or (
        isinstance(value, list) and not all(isinstance(item, str) for item in value)
    ):
        raise InputError(f"{key} must be {_KINDS[_TITLE_KEYS[key]]}")
    if key in ("at", "until", "play") and is_by_words(str(value)):
        lesson.require_version(3, "a stop by words")
    if key == "algorithm":
        if value not in lesson_names() and (not is_a_file(str(value)) or "\0" in str(value)):
            raise unknown("algorithm", str(value), lesson_names())
        lesson.require_version_for(str(value))


def _row_of(key: str, rows: Sequence[str]) -> int:
    start = re.compile(rf"""\s*\[*["']?{re.escape(key)}["']?\s*[=.\]]""")
    return next((number for number, row in enumerate(rows, 1) if start.match(row)), 0)
