"""A review's score, over a list of its answers that scrolls."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from textual import events

from lessons.engine.narration import Phrase
from tui.figure.cells.boxes import caption, outline
from tui.figure.cells.canvas import Canvas
from tui.figure.cells.prose import flow, paragraph, write_lines
from tui.teaching.review import Entry, Review, given_answer, own_reason, right_answer
from tui.terminal.text import Span, shortened, text_width
from tui.views.aside import Lines
from tui.widgets.canvas_widget import CanvasWidget

_MARKS = {"right": ("✓", "green"), "wrong": ("✕", "red"), "skipped": ("–", "orange"), "open": ("?", "muted")}
_FAULTLESS = [("✓ No wrong answers.", "bold green")]
_WIDEST, _GUTTER, _WHEEL = 110, 3, 3


class ReviewList(CanvasWidget):
    def __init__(self, review: Review, listed: Sequence[Entry], notes: Sequence[str], chosen: int) -> None:
        """`listed` are the entries that can be chosen, and `notes` are sentences to go under the score."""
        super().__init__()
        self._review, self._listed, self._notes, self.chosen = review, listed, notes, chosen
        self._set = lru_cache(1)(lambda width: [_entry_lines(entry, width) for entry in listed])
        self._top = self._room = 0
        self._starts = [0]
        """The row at which each entry starts, and then the row after the last."""
        self._follows = True
        """Whether the next drawing must bring the chosen entry into sight."""

    def move(self, by: int) -> None:
        """Choose the next entry that way. If there is none, or this one is not all in sight, scroll instead."""
        if 0 <= self.chosen + by < len(self._listed) and not self._runs_on(by):
            self.chosen, self._follows = self.chosen + by, True
            self.redraw()
        else:
            self._scroll(by * max(self._room // 2, 1))

    def _runs_on(self, by: int) -> bool:
        start, end = self._starts[self.chosen : self.chosen + 2] if self._room else (0, 0)
        return end - 1 > self._top + self._room if by > 0 else start < self._top

    def _scroll(self, rows: int) -> None:
        self._top += rows
        self.redraw()

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._scroll(_WHEEL)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._scroll(-_WHEEL)

    def draw(self, canvas: Canvas) -> None:
        width = min(canvas.width, _WIDEST)
        canvas = canvas.part((canvas.width - width) // 2, 0, width, canvas.height)
        head = self._head(width - 4)
        write_lines(canvas.part(2, 1, width - 4, len(head)), head)
        box = canvas.part(0, len(head) + 2, width, canvas.height - len(head) - 2)
        if self._review.entries and box.width > 4 * _GUTTER and box.height > 2:
            outline(box)
            caption(box, 0, "To look at again" if self._listed else "Your answers")
            self._draw_list(box)

    @property
    def _is_faultless(self) -> bool:
        return self._review.has_answers and not self._review.tally()["wrong"]

    def _head(self, width: int) -> Lines:
        review, lines = self._review, []
        if review.entries:
            rest = f" {review.rest()}." if review.rest() else ""
            lines = paragraph([(f"{review.score()}.", "bold yellow"), (rest, "text")], width)
            marks = [_MARKS[entry.outcome] for entry in review.entries]
            strip = flow(([(f" {mark} ", f"bold {ink} on {ink}/20")] for mark, ink in marks), width)
            lines += strip if len(strip) == 1 else []
            if self._listed and self._is_faultless:
                lines.append(_FAULTLESS)
        elif not self._notes:
            lines = [[("That is all.", "bold yellow")]]
        return [*lines, *(line for note in self._notes for line in paragraph([(note, "muted")], width))]

    def _draw_list(self, box: Canvas) -> None:
        inside, width = box.part(1, 1, box.width - 2, box.height - 2), box.width - _GUTTER - 3
        entries = self._set(width)
        rows = [(i, line) for i, lines in enumerate(entries) for line in (*lines, [])]
        self._starts, self._room = [0, *accumulate(len(lines) + 1 for lines in entries)], inside.height
        rows += [(-1, line) for line in self._foot(width)]
        while rows and not rows[-1][1]:
            rows.pop()
        if self._follows and entries:
            start, end = self._starts[self.chosen : self.chosen + 2]
            self._top = min(max(self._top, end - 1 - self._room), start)
        self._top, self._follows = max(min(self._top, len(rows) - self._room), 0), False
        for y, (i, line) in enumerate(rows[self._top : self._top + self._room]):
            action = f"revisit({i})" if i >= 0 and line else ""
            inside.write(0, y, (" " * inside.width, "text"), action=action)
            if action and i == self.chosen:
                inside.write(1, y, ("▶" if self._top + y == self._starts[i] else "┃", "gold"))
            inside.write(_GUTTER, y, *line)
        if self._top:
            box.right(box.width - 2, 0, (" ▲ more ", "sky"), action="move(-1)")
        if self._top + self._room < len(rows):
            box.right(box.width - 2, box.height - 1, (" ▼ more ", "sky"), action="move(1)")

    def _foot(self, width: int) -> Lines:
        """Return what follows the entries: why there are none, if so, and the score for each of several topics."""
        review = self._review
        lines: Lines = []
        if not self._listed:
            lines = [_FAULTLESS if self._is_faultless else [("Nothing has been answered yet.", "muted")], []]
        topics = list(dict.fromkeys(filter(None, (e.attempt.question.topic for e in review.entries))))
        if len(topics) > 1 and all(entry.attempt.question.topic for entry in review.entries):
            room, outcomes = min(max(map(text_width, topics)), width - 27), ("right", "wrong", "skipped")
            lines.append([(" " * room + "".join(f"{outcome:>9}" for outcome in outcomes), "muted")])
            for topic in topics:
                name, counts = shortened(topic, room), review.tally(topic)
                numbers = "".join(f"{counts[outcome]:>9}" for outcome in outcomes)
                lines.append([(name + " " * (room - text_width(name)) + numbers, "text")])
        return lines


def _entry_lines(entry: Entry, width: int) -> Lines:
    attempt, question, (mark, ink) = entry.attempt, entry.attempt.question, _MARKS[entry.outcome]
    state = {"skipped": ", skipped", "open": ", not answered"}.get(entry.outcome, "")
    asked = [(phrase.text, "bold yellow" if phrase.is_value else "bold text") for phrase in entry.asked]
    lines = paragraph(
        [(f"{entry.where}{state}: ", f"bold {ink}"), *asked], width, [(f"{mark} ", f"bold {ink}")]
    )
    if entry.outcome == "wrong":
        given = given_answer(question, attempt.chosen), "bold red"
        lines += _answer_lines("You said", given, own_reason(question, attempt.why), width)
    if entry.outcome != "open":
        lines += _answer_lines("Answer", (right_answer(question), "bold green"), question.why(None), width)
    return lines


def _answer_lines(label: str, answer: Span, reason: Sequence[Phrase], width: int) -> Lines:
    lead, told = f"  {label:<10}", "".join(phrase.text for phrase in reason).strip()
    lines = paragraph([answer], width, [(lead, "muted")])
    return [*lines, *(paragraph([(told, "text")], width, [(" " * len(lead), "text")]) if told else ())]
