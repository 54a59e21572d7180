"""The command palette."""

from textual.command import CommandPalette


class ActionPalette(CommandPalette):
    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Refuse paging, which a clicker can send. Textual's palette fails if it is paged while still empty."""
        return not any(str(parameter).startswith("page_") for parameter in parameters)
