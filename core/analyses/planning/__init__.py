"""Planning next season: simulated surveys, analysed with the real estimators."""
