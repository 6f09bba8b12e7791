"""Reading one cell's text as a date, a number or a formula."""
