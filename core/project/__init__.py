"""The project: its data sets, settings, results and notes, in one .pond file."""
