"""Tags and other names as people write them."""


def name_key(text: str) -> str:
    """Tags and pond names are compared without regard to case or outer spaces."""
    return text.strip().casefold()
