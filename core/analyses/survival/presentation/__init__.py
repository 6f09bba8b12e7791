"""The sentences, tables, figures and notes of survival."""
