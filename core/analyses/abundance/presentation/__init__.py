"""The sentences, tables, figures and notes of population size."""
