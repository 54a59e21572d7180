"""The home screen, and the dialogs that lead on from it."""
