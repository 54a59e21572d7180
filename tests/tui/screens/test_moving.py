"""Motion in the player. The stage's clock is the test's, so nothing here depends on real time."""

import json

import pytest
from helpers import playing, screen_of, text_of

from tui.app import GraphstepApp
from tui.session.mode import Mode
from tui.session.settings import settings_path
from tui.views.transition import FRAME_SECONDS, STEP_SECONDS

ADD = 4
"""The index of Prim's first `add`."""


class Clock:
    now = 100.0

    async def advance(self, pilot, seconds):
        self.now += seconds
        pilot.app.screen.stage._redraw_now()
        await pilot.pause()


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.delenv("TEXTUAL_ANIMATIONS")
    clock = Clock()
    monkeypatch.setattr("tui.widgets.stage.monotonic", lambda: clock.now)
    return clock


def picture_of(app):
    return [
        (chars[:42], inks[:42])
        for chars, inks in zip(
            *(getattr(app.screen.stage.canvas, part) for part in ("chars", "inks")), strict=True
        )
    ][1:17]


async def settled(pilot, clock):
    await pilot.pause()
    await clock.advance(pilot, 1)
    return pilot.app.screen.stage


async def test_a_step_has_at_least_six_frames_and_ends_on_the_still(clock):
    async with playing(Mode.of("prim"), ADD - 1).run_test(size=(80, 24)) as pilot:
        stage, frames = await settled(pilot, clock), []
        await pilot.press("right")
        assert "joins by" in text_of(pilot.app)
        while stage.is_moving:
            frames.append(str(picture_of(pilot.app)))
            await clock.advance(pilot, FRAME_SECONDS)
        assert len(set(frames)) >= 6
        rested = screen_of(pilot.app)
        stage.redraw()
        await pilot.pause()
        assert screen_of(pilot.app) == rested


async def test_stepping_back_plays_the_step_in_reverse(clock):
    async with playing(Mode.of("prim"), ADD - 1).run_test(size=(80, 24)) as pilot:
        await settled(pilot, clock)
        pictures = []
        for key, share in ("right", 0.3), ("left", 0.7):
            await pilot.press(key)
            await clock.advance(pilot, share * STEP_SECONDS - FRAME_SECONDS)
            pictures.append(picture_of(pilot.app))
            await settled(pilot, clock)
            assert picture_of(pilot.app) != pictures[-1]
        assert pictures[0] == pictures[1]


@pytest.mark.parametrize("keys", [["right", "right"], ["end"], ["m", "right"]], ids=" ".join)
async def test_a_held_key_a_jump_and_motion_off_show_the_step_at_once(clock, keys):
    async with playing(Mode.of("prim")).run_test(size=(80, 24)) as pilot:
        stage = await settled(pilot, clock)
        await pilot.press(*keys)
        assert pilot.app.screen.trace.index > 0
        assert not stage.is_moving


async def test_a_change_of_layout_glides(clock):
    async with playing(Mode.of("prim")).run_test(size=(80, 24)) as pilot:
        stage = await settled(pilot, clock)
        await pilot.press("y")
        assert stage.is_moving
        assert "layout: circle" in text_of(pilot.app)


async def test_the_choice_is_remembered_and_a_flag_or_textuals_switch_overrides_it(clock, monkeypatch):
    async with playing(Mode.of("prim")).run_test() as pilot:
        assert pilot.app.motion
        await pilot.press("t", "m")
    assert json.loads(settings_path().read_text()) == {
        "format": "graphstep-settings", "version": 1, "theme": "light", "motion": False,
    }  # fmt: skip
    assert (GraphstepApp().motion, GraphstepApp(motion=True).motion) == (False, True)
    settings_path().unlink()
    monkeypatch.setenv("TEXTUAL_ANIMATIONS", "none")
    assert not GraphstepApp().motion
