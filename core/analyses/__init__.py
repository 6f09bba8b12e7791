"""The analyses: a folder for each family, and the catalogue that names them all."""
