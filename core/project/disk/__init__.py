"""The .pond file, and its backups."""
