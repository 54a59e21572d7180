"""The syllabus's page, from which a topic is watched, predicted or learnt."""

from textual.app import ComposeResult

from lessons.engine.syllabus import topics
from tui import actions
from tui.screens.common.base import ActionScreen
from tui.screens.common.waiting import WaitingScreen
from tui.session.display import Display
from tui.session.mode import Mode
from tui.session.trace import Trace
from tui.widgets.bars import KeyBar, TitleBar
from tui.widgets.syllabus import Syllabus, first_run, key_of

_SHORTCUTS = tuple(
    actions.Action(key, key, f"open({i})", f"Step through {name}")
    for i, name in enumerate(topics())
    if (key := key_of(i))
)


class SyllabusScreen(ActionScreen):
    ACTIONS = (*actions.SYLLABUS, *_SHORTCUTS)
    BINDINGS = actions.bindings(ACTIONS)

    def __init__(self) -> None:
        super().__init__()
        self.syllabus = Syllabus()

    def compose(self) -> ComposeResult:
        yield TitleBar("The syllabus", "The graph weeks of a course, each in one file of Python.")
        yield self.syllabus
        yield KeyBar(self.available)

    def about(self) -> tuple[str, str]:
        return "The syllabus", (
            "Each topic is one short Python file, like one that you could write. Step through it, take its lesson, "
            "or predict each of its decisions."
        )

    def end_processes(self) -> None:
        self.syllabus.end_processes()

    def _new_mode(self) -> Mode:
        """Return a run of the chosen topic for another screen to own, since that screen may stop it."""
        return first_run(self.syllabus.topics[self.syllabus.index])

    def action_move(self, across: int, down: int) -> None:
        self.syllabus.choose(self.syllabus.index + down + across * self.syllabus.rows)

    def action_choose(self, index: int) -> None:
        """Choose a topic, or open it if it is chosen already."""
        if index == self.syllabus.index:
            self.action_open()
        else:
            self.syllabus.choose(index)

    def action_open(self, index: int | None = None) -> None:
        from tui.screens.watching.player import PlayerScreen

        if index is not None:
            self.syllabus.choose(index)
        self.app.push_screen(PlayerScreen(self._new_mode()))

    async def action_lesson(self) -> None:
        await self.app.run_action(f"open_lesson({self.syllabus.topics[self.syllabus.index].name!r})")

    def action_predict(self) -> None:
        from tui.screens.watching.predict import PredictScreen

        def predict(trace: Trace | None) -> None:
            if trace:
                self.app.push_screen(PredictScreen(mode, trace, Display()))

        mode = self._new_mode()
        assert mode.recording
        waiting = WaitingScreen(
            f"Running {mode.narration.title}…",
            lambda: Trace(mode.steps, mode.narration.phases),
            mode.recording.cancel,
        )
        self.app.push_screen(waiting, predict)
