"""What the app remembers between runs."""

import json
import os
from pathlib import Path
from typing import Any

from platformdirs import user_config_path

from algorithms.formats.atomic import replacing
from algorithms.reporting import notice
from tui.terminal.palette import THEMES

_FORMAT, _VERSION = "graphstep-settings", 1


def settings_path() -> Path:
    return user_config_path("graphstep") / "settings.json"


def _stored() -> dict[str, Any]:
    """Return the stored settings, or raise ValueError saying what is wrong with the file."""
    try:
        stored = json.loads(settings_path().read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return {"format": _FORMAT, "version": _VERSION}
    except OSError as error:
        raise ValueError(f"cannot be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise ValueError(f"is not JSON: {error}") from None
    if not isinstance(stored, dict) or stored.get("format") != _FORMAT:
        raise ValueError("does not hold graphstep's settings")
    if stored.get("version") != _VERSION:
        raise ValueError(
            f"has version {stored.get('version')!r}, and this graphstep reads version {_VERSION}"
        )
    return stored


def remembered_theme() -> str:
    try:
        theme = str(_stored().get("theme", "dark"))
        if theme not in THEMES:
            raise ValueError(f"names the theme {theme!r}, which is not {' or '.join(THEMES)}")
    except ValueError as error:
        notice(f"using the dark theme, since {settings_path()} {error}")
        return "dark"
    return theme


def wants_motion() -> bool:
    """Return whether to animate. TEXTUAL_ANIMATIONS outranks the setting. `remembered_theme` reports a bad file."""
    if os.environ.get("TEXTUAL_ANIMATIONS", "").lower() == "none":
        return False
    try:
        return _stored().get("motion") is not False
    except ValueError:
        return True


def wants_gpu() -> bool:
    """Whether the benchmark screen was last left with a GPU among its back ends."""
    try:
        return _stored().get("gpu") is True
    except ValueError:
        return False


def remember(setting: str, value: str | bool) -> None:
    """Save one setting. Whatever else the file holds is kept, and a file that we cannot read is left alone."""
    path = settings_path()
    try:
        text = json.dumps({**_stored(), setting: value}, indent=2) + "\n"
    except ValueError as error:
        notice(f"the {setting} will not be remembered, since {path} {error}")
        return
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(text.encode())
    except (OSError, ValueError):
        notice(f"the {setting} will not be remembered, since {path} cannot be written")
