"""Pondwise.app in a disk image. This recipe is untried."""

import platform
import sys
from pathlib import Path

from core import VERSION
from installer.frozen import freeze
from installer.parts import ROOT, fresh, run, write_icon


def build(out: Path, gnu: Path) -> list[Path]:
    """The .dmg, for this Mac's processor."""
    if platform.system() != "Darwin":
        sys.exit("The macOS installer can be built only on a Mac.")
    work = fresh(ROOT / "build" / "macos")
    write_icon(work / "pondwise.icns")
    disk = fresh(work / "disk")
    (freeze(work, gnu) / "Pondwise.app").rename(disk / "Pondwise.app")
    (disk / "Applications").symlink_to("/Applications")
    image = out / f"pondwise-{VERSION}-macos-{platform.machine()}.dmg"
    run(
        *("hdiutil", "create", "-ov", "-format", "ULMO"),
        "-volname",
        "Pondwise",
        "-srcfolder",
        disk,
        image,
    )
    return [image]
