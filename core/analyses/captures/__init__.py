"""Describing capture data, with nothing estimated: `summary` and `tables`, and their parts."""
