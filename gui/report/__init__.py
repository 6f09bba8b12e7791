"""The Report tab, and the report formats that need Qt."""
