"""The mathematics of survival: numbers in and numbers out, each with its formula."""
