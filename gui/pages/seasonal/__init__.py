"""The pages of the seasonal model: fitting it, and simulating from a fit."""
