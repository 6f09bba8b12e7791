"""The errors that users see. Each message says what is wrong, where, and what to do."""

import errno


class InputError(Exception):
    """The data or options cannot be used as they are."""


class AmbiguityError(InputError):
    """A file reads in more than one way, and the user must say which.

    `key` is the reading option that settles it; `question` is how the window asks.
    """

    def __init__(self, source: str, key: str, question: str, recipe_cure: str) -> None:
        super().__init__(f"{source}: {question} In a recipe, {recipe_cure}.")
        self.key = key
        self.question = question


class StorageError(InputError):
    """A file cannot be opened or written."""


def os_reason(error: OSError) -> str:
    """An operating system's error, in words that finish the sentence "It failed because …"."""
    reasons = {
        errno.ENOSPC: "the disk is full",
        errno.ENOENT: "the file or its folder is not there",
        errno.EACCES: "it is read-only, or another program has it open",
        errno.EROFS: "the disk is read-only",
        errno.EISDIR: "it is a folder",
    }
    return reasons.get(error.errno or 0, (error.strerror or str(error)).lower())
