"""Reading, checking and writing field data."""
