"""Turning a field book's captures into the animals and occasions of a study."""
