"""Other people's programs as contenders. docs/programs.md gives the form of the file that describes one."""
