"""Simulating a population's future under chance, for any model, in numbers alone."""
