"""The mathematics of matrix models: numbers in and numbers out, each with its formula."""
