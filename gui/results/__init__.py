"""Showing a Result, and saving its parts."""
