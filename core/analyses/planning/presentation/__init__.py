"""The sentences, tables, figures and notes of the planners."""
