"""The dialogs that the player opens."""
