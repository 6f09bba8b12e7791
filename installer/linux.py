"""The Linux archive and the .deb, built on Debian or Ubuntu."""

import platform
import shutil
import subprocess
from pathlib import Path

from core import VERSION
from installer.bootstrap import OFFSCREEN_LIBRARIES, WINDOW_LIBRARIES, ensure_libraries
from installer.frozen import freeze
from installer.parts import FILES, ROOT, fresh, run
from resources import ICONS

DESKTOP_PACKAGES = ("libgl1", "libegl1", "libfontconfig1", "libx11-xcb1", "libstdc++6")
"""What every desktop has, and the installers leave out."""


def build(out: Path, gnu: Path) -> list[Path]:
    """Both hold the same folder."""
    # PyInstaller can bundle only the libraries that this machine has.
    ensure_libraries(OFFSCREEN_LIBRARIES | WINDOW_LIBRARIES)
    work = fresh(ROOT / "build" / "linux")
    program = freeze(work, gnu) / "pondwise"
    (program / "licences").symlink_to("_internal/licences")
    _add_system_licences(program / "licences", (work / "libraries.txt").read_text().splitlines())
    return [_deb(program, work / "deb", out), _archive(program, out)]


def _add_system_licences(folder: Path, libraries: list[str]) -> None:
    names = [f"*/{Path(file).name}" for file in libraries if file.startswith(("/usr/", "/lib"))]
    owners = subprocess.run(["dpkg", "--search", *names], capture_output=True, text=True).stdout
    for package in {line.split(":")[0] for line in owners.splitlines()}:
        if (terms := Path("/usr/share/doc") / package / "copyright").exists():
            shutil.copy(terms, folder / f"{package}.txt")


def _archive(program: Path, out: Path) -> Path:
    for file in (FILES / "pondwise.desktop", FILES / "pondwise.xml", ICONS / "pondwise.svg"):
        shutil.copy(file, program)
    for script in ("install.sh", "uninstall.sh"):
        Path(shutil.copy(FILES / script, program)).chmod(0o755)
    (listing := program / "files.txt").touch()
    paths = sorted(program.rglob("*"), reverse=True)  # each folder after what it holds
    listing.write_text("".join(f"{path.relative_to(program)}\n" for path in paths))
    archive = out / f"pondwise-{VERSION}-linux-{platform.machine()}.tar.xz"
    owned = ("--owner=0", "--group=0")
    run("tar", *owned, "-I", "xz -T0", "-cf", archive, program.name, cwd=program.parent)
    return archive


def _deb(program: Path, root: Path, out: Path) -> Path:
    shutil.copytree(program, root / "opt/pondwise", symlinks=True)
    for file, folder in (
        (FILES / "pondwise.desktop", "applications"),
        (FILES / "pondwise.xml", "mime/packages"),
        (ICONS / "pondwise.svg", "icons/hicolor/scalable/apps"),
    ):
        shutil.copy(file, fresh(root / "usr/share" / folder))
    (fresh(root / "usr/bin") / "pondwise").symlink_to("/opt/pondwise/pondwise")
    kind = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    fields = {
        "Package": "pondwise",
        "Version": VERSION,
        "Architecture": kind,
        "Section": "science",
        "Maintainer": "The Pondwise project",
        "Installed-Size": sum(path.lstat().st_size for path in root.rglob("*")) // 1024,
        "Depends": ", ".join([f"libc6 (>= {platform.libc_ver()[1]})", *DESKTOP_PACKAGES]),
        "Description": "Population size, survival, risk and occupancy from field data",
    }
    (fresh(root / "DEBIAN") / "control").write_text(
        "".join(f"{name}: {value}\n" for name, value in fields.items())
    )
    package = out / f"pondwise_{VERSION}_{kind}.deb"
    run("dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, package)
    return package
