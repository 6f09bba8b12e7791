"""The options of occupancy, and the step from Sheets to what the estimators take."""
