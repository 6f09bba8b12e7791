"""Entering, checking and importing data."""
