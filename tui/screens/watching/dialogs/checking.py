"""The dialog that checks the open script, as `graphstep check` does."""

import asyncio

from rich.text import Text
from textual import events, work
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Static

from algorithms.checking.problems import PROBLEMS
from algorithms.checking.verdicts import Checker, Verdict
from algorithms.scripting.script import Script
from algorithms.text import printable
from tui.screens.common.message import KeyRow
from tui.session.precompiler import PRECOMPILER
from tui.terminal.palette import colour

_BY_KEY = {str(number): name for number, name in enumerate(PROBLEMS, 1)}


class CheckScreen(ModalScreen[Verdict | None]):
    """Closes with the verdict if the user wants to watch its failing case."""

    def __init__(self, script: Script) -> None:
        super().__init__()
        self._script, self._checker = script, Checker()
        self._problem = ""
        self.verdict: Verdict | None = None
        self._words = Static(classes="about")

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog") as dialog:
            dialog.border_title = Text(f"Check {printable(self._script.name)}")
            yield self._words

    def on_mount(self) -> None:
        self._check("")

    def on_unmount(self) -> None:
        self._checker.cancel()

    @work(exclusive=True)
    async def _check(self, problem: str) -> None:
        self._checker.cancel()
        checker = self._checker = Checker()
        self._problem, self.verdict = problem, None
        with PRECOMPILER.paused():
            if not problem:
                await self._say(Text("Working out which problem it is for…"))
                self._problem = next(iter(await asyncio.to_thread(checker.likely_problems, self._script)), "")
            if not self._problem:
                await self._say(Text("Its answers fit none of these problems. Which is it meant for?"))
                return
            await self._say(Text(f"Trying it as {self._problem}…"))
            self.verdict = await asyncio.to_thread(checker.check, self._script, PROBLEMS[self._problem])
        await self._say(self._in_words(self.verdict))

    def _in_words(self, verdict: Verdict) -> Text:
        is_right = verdict.verdict == "right"
        heading = f"{'✓' if is_right else '✕'} {verdict.verdict.capitalize()}"
        words = Text.assemble((heading, f"bold {colour('green' if is_right else 'red')}"))
        words.append(f" as {self._problem}: {printable(verdict.reason).rstrip('.')}")
        words.append("" if verdict.reason.endswith("?") else ".")
        if verdict.slope is not None:
            words.append(f" The slope of its time is {verdict.slope:.1f}.")
        return words

    async def _say(self, words: Text) -> None:
        choices = [
            Text.assemble((f"{key} ", f"bold {colour('sky')}"), (f"{name:<18}", colour("muted")))
            for key, name in _BY_KEY.items()
        ]
        rows = [Text().join(choices[start : start + 3]) for start in range(0, len(choices), 3)]
        self._words.update(Text("\n").join([words, Text(), Text("Check it as:", colour("muted")), *rows]))
        keys = {"enter": "watch it fail"} if self._has_a_case else {}
        await self.query(KeyRow).remove()
        await self.query_one(VerticalScroll).mount(KeyRow({**keys, "escape": "close"}))

    @property
    def _has_a_case(self) -> bool:
        return bool(self.verdict and self.verdict.case)

    async def action_dismiss(self, result: object = None) -> None:
        self.dismiss(self.verdict if result == "enter" and self._has_a_case else None)

    async def on_key(self, event: events.Key) -> None:
        if event.key in _BY_KEY:
            event.stop()
            self._check(_BY_KEY[event.key])
        elif self.is_active and (event.key == "escape" or (event.key == "enter" and self.verdict)):
            event.stop()
            await self.action_dismiss(event.key)
