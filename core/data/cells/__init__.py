"""Reading one cell's text as a name, a date, a number or a formula."""
