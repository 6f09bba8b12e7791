"""The example projects, and the published values that each must give."""

from core import moved

__getattr__ = moved.old_names(__name__)  # this folder has the name of a module that it replaced
