"""The Data tab: importing data, and entering a night's work."""
