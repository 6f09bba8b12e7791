"""The Matrix & loops tab: building a model, and the pages that analyse it."""
