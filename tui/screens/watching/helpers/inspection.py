"""Selecting a vertex or an edge, and going to the steps that change it."""

from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.inspection import Facts, Subject
from lessons.engine.question import Target
from tui.screens.watching.dialogs.finder import FinderScreen
from tui.screens.watching.helpers.playback import Playback
from tui.screens.watching.scene import SceneScreen
from tui.views.selecting_scene import SelectingScene


class Inspection:
    def __init__(self, screen: SceneScreen, playback: Playback) -> None:
        self._screen, self._playback = screen, playback
        self._page_before = 0
        """The page of panels to go back to when the selection is dropped."""

    @property
    def _scene(self) -> SelectingScene:
        assert isinstance(self._screen.scene, SelectingScene)
        return self._screen.scene

    @property
    def is_offered(self) -> bool:
        return self._scene.inspector is not None

    @property
    def selection(self) -> Subject | None:
        return self._scene.selection

    def select(self, subject: Subject | None) -> None:
        if not self.selection:
            self._page_before = self._scene.display.page
        self._scene.select(subject)
        self._screen.stage.look(page=0 if subject else self._page_before)
        self._screen.key_bar.redraw()

    def action_touch(self, target: Target) -> None:
        """Select what was clicked in the picture."""
        if (inspector := self._scene.inspector) and target[0] in ("vertex", "edge"):
            ends = [int(end) for end in target[1:]]
            if max(ends) < inspector.observer.vertex_count:
                self.select(inspector.edge_between(*ends) if target[0] == "edge" else ("vertex", *ends))

    def action_inspect(self) -> None:
        if inspector := self._scene.inspector:
            self._screen.app.push_screen(
                FinderScreen(inspector, self._scene.step),
                lambda subject: self.select(subject) if subject else None,
            )

    def action_select_next(self) -> None:
        """Select the next edge if an edge is selected, and otherwise the next vertex."""
        inspector, selection = self._scene.inspector, self.selection
        if not inspector or not (count := inspector.observer.vertex_count):
            return
        if not selection or selection[0] == "vertex":
            self.select(("vertex", (selection[1] + 1) % count if selection else 0))
            return
        edges = {inspector.edge_between(*e) for e in inspector.observer.edges(self._scene.step).tolist()}
        if edges:
            self.select(min((edge for edge in edges if edge > selection), default=min(edges)))

    def action_change(self, direction: int) -> None:
        """Go to the nearest step, that way, which changes what is known of the selection."""
        inspector, subject = self._scene.inspector, self.selection
        if not inspector:
            return
        if not subject:
            self._screen.say("Nothing is selected. Click a vertex or an edge, or press /.")
            return
        latest: tuple[Step[Any] | None, Facts] = None, {}

        def differs(before: Step[Any] | None, step: Step[Any]) -> bool:
            nonlocal latest
            if before is None:
                return False
            old = latest[1] if latest[0] is before else inspector.standing(before, subject)
            latest = step, inspector.standing(step, subject)
            return latest[1] != old

        label, where = " ".join(inspector.label(subject)), "later" if direction > 0 else "earlier"
        self._playback.seek(direction, differs, f"{label} has no {where} change.")
