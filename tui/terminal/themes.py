"""Our palettes as themes for Textual's own widgets."""

from textual.theme import Theme

from tui.terminal.palette import THEMES


def textual_theme(name: str) -> Theme:
    colours, dark = THEMES[name], name == "dark"
    return Theme(
        f"graphstep-{name}",
        primary=colours["sky"],
        secondary=colours["blue"],
        accent=colours["yellow" if dark else "text"],
        warning=colours["orange"],
        error=colours["red"],
        success=colours["green"],
        foreground=colours["text"],
        background=colours["paper"],
        surface=colours["panel"],
        panel=colours["panel"],
        dark=dark,
        variables={"rule": colours["border"], "muted": colours["muted"]},
    )
