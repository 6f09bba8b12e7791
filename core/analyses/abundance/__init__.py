"""Population size from marked animals."""
