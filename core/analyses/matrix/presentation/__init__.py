"""The sentences, tables, figures and notes of matrix models."""
