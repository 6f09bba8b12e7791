"""The options of survival, and the step from Sheets to what the estimators take."""
