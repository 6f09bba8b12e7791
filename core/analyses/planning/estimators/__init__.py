"""The mathematics of the planners: numbers in and numbers out, each with its formula."""
