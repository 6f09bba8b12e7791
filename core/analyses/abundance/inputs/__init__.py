"""The options of population size, and the step from Sheets to what the estimators take."""
