"""The sentences, tables, figures and notes of the seasonal model."""
