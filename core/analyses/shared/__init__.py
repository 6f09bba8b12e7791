"""The options, tables and notes that more than one family of analyses uses."""
