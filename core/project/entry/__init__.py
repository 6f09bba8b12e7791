"""Entering data: the edits for what is typed, pasted or imported, and what the forms show."""
