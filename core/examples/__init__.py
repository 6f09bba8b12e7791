"""The example projects, and the published values that each must give."""
