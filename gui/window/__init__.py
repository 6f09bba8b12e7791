"""The main window, which holds the pages: its tabs, menus, keys and help."""
