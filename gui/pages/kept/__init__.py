"""A tab of results: their list, the one in view, and the questions that make more."""
