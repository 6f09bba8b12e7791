"""The pages of the window: a module for each, or a folder where it takes several."""
