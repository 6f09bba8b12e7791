"""The options of the planners, and the step from Sheets to what the estimators take."""
