"""Small tools that know nothing of field data, and that every other part uses."""
