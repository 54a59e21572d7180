"""Steps for a script that never calls `show`, made by watching its variables in the child process.

`watcher` follows the run line by line. After each, `variables` copies what is in sight, and `news` says what changed.
`looks` decides how each variable is drawn, with hints from `usage`, and `picture` turns that into `show`'s keywords.
"""
