"""The font of reports and saved figures. It comes with the program, so φ, λ and ψ always print."""

from importlib.util import find_spec
from pathlib import Path

FAMILY = "Source Sans Pro"


def font_files() -> dict[str, Path]:
    """The regular and bold faces, by weight."""
    spec = find_spec("font_source_sans_pro")
    assert spec is not None and spec.origin is not None
    folder = Path(spec.origin).parent / "files"
    return {
        "normal": folder / "SourceSansPro-Regular.ttf",
        "bold": folder / "SourceSansPro-Bold.ttf",
    }
