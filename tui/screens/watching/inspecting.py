"""The base of screens in which a vertex or an edge can be inspected."""

from typing import Any

from algorithms.stepping.step import Step
from lessons.engine.inspection import Facts, Subject
from lessons.engine.question import Target
from tui.screens.watching.finder import FinderScreen
from tui.screens.watching.playback import PlaybackScreen
from tui.views.selecting_scene import SelectingScene


class InspectingScreen(PlaybackScreen):
    _page_before = 0
    """The page of panels to go back to when the selection is dropped."""

    @property
    def scene(self) -> SelectingScene:
        assert isinstance(self.stage.scene, SelectingScene)
        return self.stage.scene

    def applies(self, call: str) -> bool:
        if call.partition("(")[0] in ("inspect", "select_next", "change"):
            return self.scene.inspector is not None
        return super().applies(call)

    def select(self, subject: Subject | None) -> None:
        if not self.scene.selection:
            self._page_before = self.scene.display.page
        self.scene.select(subject)
        self.stage.look(page=0 if subject else self._page_before)
        self.key_bar.redraw()

    def action_touch(self, target: Target) -> None:
        if (inspector := self.scene.inspector) and target[0] in ("vertex", "edge"):
            ends = [int(end) for end in target[1:]]
            if max(ends) < inspector.observer.vertex_count:
                self.select(inspector.edge_between(*ends) if target[0] == "edge" else ("vertex", *ends))

    def action_inspect(self) -> None:
        if self.scene.inspector:
            self.app.push_screen(
                FinderScreen(self.scene.inspector, self.scene.step),
                lambda subject: self.select(subject) if subject else None,
            )

    def action_select_next(self) -> None:
        """From a vertex to the next vertex, and from an edge to the next edge."""
        inspector, selection = self.scene.inspector, self.scene.selection
        if not inspector or not (count := inspector.observer.vertex_count):
            return
        if not selection or selection[0] == "vertex":
            self.select(("vertex", (selection[1] + 1) % count if selection else 0))
        elif edges := {
            inspector.edge_between(*e) for e in inspector.observer.edges(self.scene.step).tolist()
        }:
            self.select(min((edge for edge in edges if edge > selection), default=min(edges)))

    def action_change(self, direction: int) -> None:
        inspector, subject = self.scene.inspector, self.scene.selection
        if not inspector:
            return
        if not subject:
            self.say("Nothing is selected. Click a vertex or an edge, or press /.")
            return
        latest: tuple[Step[Any] | None, Facts] = None, {}

        def differs(before: Step[Any] | None, step: Step[Any]) -> bool:
            nonlocal latest
            if before is None:
                return False
            old = latest[1] if latest[0] is before else inspector.standing(before, subject)
            latest = step, inspector.standing(step, subject)
            return latest[1] != old

        label = " ".join(inspector.label(subject))
        self.seek(direction, differs, f"{label} has no {'later' if direction > 0 else 'earlier'} change.")

    def leave(self) -> None:
        if self.scene.selection:
            self.select(None)
        else:
            super().leave()
