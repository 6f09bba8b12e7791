"""The options of the seasonal model, and the step from Sheets to what the estimators take."""
