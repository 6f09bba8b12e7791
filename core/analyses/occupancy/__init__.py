"""Occupancy from call surveys, after Weir et al. (2009)."""
