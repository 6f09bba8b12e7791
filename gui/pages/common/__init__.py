"""The page that any analysis gets, on which the others build."""
