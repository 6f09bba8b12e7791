"""Drawing a Figure, on the screen or as a picture."""
