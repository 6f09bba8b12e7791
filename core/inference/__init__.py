"""Fitting, ranking and averaging models by their likelihoods, in numbers alone."""
