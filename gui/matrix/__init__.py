"""Building matrix models, and the panels that analyse them."""
