"""The mathematics of occupancy: numbers in and numbers out, each with its formula."""
