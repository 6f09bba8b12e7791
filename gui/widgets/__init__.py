"""Small widgets that know nothing of data or analyses."""
