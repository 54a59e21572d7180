"""Drawing on a grid of character cells. Nothing here imports Textual."""
