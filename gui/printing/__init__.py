"""Setting a report in pages, and writing it in each format."""
