"""How the program sits on the user's desktop: its application, preferences, fonts and colours."""
