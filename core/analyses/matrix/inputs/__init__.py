"""The options of matrix models, and the step from Sheets to what the estimators take."""
