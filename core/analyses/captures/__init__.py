"""Describing capture data, with nothing estimated."""
