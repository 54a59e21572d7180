"""Drawing in character cells."""
