"""How the program sits on the desktop: its application, preferences, fonts, colours and style."""
