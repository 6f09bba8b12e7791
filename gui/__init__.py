"""The window. It gathers options, runs `core`, and draws what comes back."""
