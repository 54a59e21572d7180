"""The command palette."""

from textual.command import CommandPalette


class ActionPalette(CommandPalette):
    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Textual's own fails if it is paged while it is still empty, as a clicker can do."""
        return not any(str(parameter).startswith("page_") for parameter in parameters)
