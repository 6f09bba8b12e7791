"""The Report tab: choosing what goes in, and the preview."""
