"""What a cell's text can stand for: a name, a date, a number, or a formula and its value."""
