"""How Qt's own controls are drawn: flat, in the palette's colours."""
