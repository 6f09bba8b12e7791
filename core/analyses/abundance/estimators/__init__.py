"""The mathematics of population size: numbers in and numbers out, each with its formula."""
