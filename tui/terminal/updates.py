"""Textual's partial updates, cut down to what changed.

Textual sends a changed row from its widget's left edge, and both colours with every run of text. Over a slow link
that would leave a moving picture few frames. It has no public hook for this, hence the private class.
"""

from collections.abc import Iterator
from typing import Any

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS, Console
from textual._compositor import ChopsUpdate

from tui.terminal.escapes import Stretch, escape_codes


class CompactUpdate(ChopsUpdate):
    def render_segments(self, console: Console) -> str:
        return escape_codes(
            self._stretches(), COLOR_SYSTEMS.get(console.color_system or "", ColorSystem.TRUECOLOR)
        )

    def _stretches(self) -> Iterator[Stretch]:
        for y, start, stop in self.spans:
            for end, (x, strip) in zip(self.chop_ends[y], self.chops[y].items(), strict=False):
                if strip is None or x >= stop or end <= start:
                    continue
                if len(strip.text) != strip.cell_length:  # Cutting might halve a wide character.
                    yield x, y, strip
                else:
                    yield max(x, start), y, strip.crop(max(start - x, 0), min(end, stop) - x)


def compacted(update: Any) -> Any:
    return (
        CompactUpdate(update.chops, update.spans, update.chop_ends)
        if isinstance(update, ChopsUpdate)
        else update
    )
