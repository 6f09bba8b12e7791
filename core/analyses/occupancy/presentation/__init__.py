"""The sentences, tables, figures and notes of occupancy."""
