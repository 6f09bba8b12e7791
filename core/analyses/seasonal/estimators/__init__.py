"""The mathematics of the seasonal model: numbers in and numbers out, each with its formula."""
