"""Setting up from source, and building the installers."""
