"""Showing and editing a Sheet, with what its checks find."""
