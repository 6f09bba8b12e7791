"""An analysis as a TOML file for programs: reading one, writing one, and printing its result."""
