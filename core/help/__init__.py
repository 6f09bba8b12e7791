"""The users' manual, as topics that can be found and searched."""
