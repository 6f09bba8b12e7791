"""Turning what is typed, pasted or imported into edits."""
