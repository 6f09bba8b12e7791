"""The Windows installer and portable zip: an embedded Python and wheels. Built on any system."""

import hashlib
import re
import shutil
import sys
import zipfile
from importlib.metadata import distributions
from pathlib import Path, PureWindowsPath

from core import VERSION
from installer.parts import FILES, QT_MODULES, ROOT, fresh, pins, run, write_icon, write_licences

PYTHON_ZIP = "python-3.12.10-embed-amd64.zip"
PYTHON_SHA256 = "4acbed6dd1c744b0376e3b1cf57ce906f9dc9e95e68824584c8099a63025a3c3"
_QT_KEPT = re.compile(
    rf"Qt6?({'|'.join(QT_MODULES)})\.(dll|pyd)|\w+\.py|support/.*|pyside6\.abi3\.dll"
    r"|(msvcp|vcruntime|concrt|icu)\w+\.dll"
    r"|plugins/(platforms/q(windows|offscreen)|iconengines/\w+|imageformats/q(svg|ico))\.dll"
)


def build(out: Path, gnu: Path, python_zip: Path | None, trial: list[str] | None) -> list[Path]:
    """A `trial` takes any Python, and its list changes pins. It is not for release."""
    if python_zip is None or not python_zip.is_file():
        sys.exit(f"Download {PYTHON_ZIP} from python.org, and name it with --python-zip.")
    if trial is None and hashlib.sha256(python_zip.read_bytes()).hexdigest() != PYTHON_SHA256:
        sys.exit(f"{python_zip} is not python.org's {PYTHON_ZIP}: its checksum differs.")
    work = fresh(ROOT / "build" / "windows")
    program = fresh(work / "Pondwise")
    _add_python(program, python_zip, pins(trial or ()), gnu)
    _add_source(program / "app")
    write_icon(program / "pondwise.ico")
    _write_crlf(fresh(program / "bin") / "pondwise.cmd", (FILES / "pondwise.cmd").read_text())
    _make(FILES / "launcher.nsi", PROGRAM=program)
    (work / "remove.nsh").write_text(removal_script(program), encoding="utf-8-sig")
    name = f"pondwise-{VERSION}-windows" if trial is None else f"pondwise-{VERSION}-windows-trial"
    installer = out / f"{name}-installer.exe"
    _make(FILES / "installer.nsi", PROGRAM=program, REMOVE=work / "remove.nsh", OUT=installer)
    portable = shutil.make_archive(str(out / f"{name}-portable"), "zip", work, program.name)
    return [installer, Path(portable)]


def _make(script: Path, **names: Path) -> None:
    defined = (f"-D{name}={value}" for name, value in {**names, "VERSION": VERSION}.items())
    run("makensis", "-V2", *defined, script)


def _write_crlf(path: Path, text: str) -> None:
    path.write_text(text, newline="\r\n")


def _add_python(program: Path, python_zip: Path, versions: dict[str, str], gnu: Path) -> None:
    python = program / "python"
    with zipfile.ZipFile(python_zip) as archive:
        archive.extractall(python)
    _write_crlf(python / "python312._pth", "python312.zip\n.\npackages\n..\\app\n")
    packages = python / "packages"
    run(
        *(sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-compile"),
        *("--only-binary=:all:", "--platform=win_amd64", "--python-version=3.12"),
        f"--target={packages}",
        *(f"{name}=={version}" for name, version in versions.items()),
    )
    write_licences(program / "licences", distributions(path=[str(packages)]), gnu)
    shutil.copy(python / "LICENSE.txt", program / "licences" / "Python.txt")
    for folder in (packages / "bin", packages / "pyqtgraph/examples", *packages.glob("**/tests")):
        shutil.rmtree(folder, ignore_errors=True)
    qt = packages / "PySide6"
    for path in sorted(packages.rglob("*"), reverse=True):
        if path.is_dir():
            if not any(path.iterdir()):
                path.rmdir()
        elif path.suffix in (".pyi", ".lib", ".otf") or (
            path.is_relative_to(qt) and not _QT_KEPT.fullmatch(path.relative_to(qt).as_posix())
        ):
            path.unlink()


def _add_source(app: Path) -> None:
    for name in ("core", "gui", "resources"):
        shutil.copytree(ROOT / name, app / name, ignore=shutil.ignore_patterns("__pycache__"))
    for file in (ROOT / "main.py", FILES / "user_path.py"):
        shutil.copy(file, app)


def removal_script(program: Path) -> str:
    """NSIS lines that remove only the shipped files, so a project saved among them stays."""
    lines = []
    for path in sorted(program.rglob("*"), reverse=True):
        place = f"$INSTDIR\\{PureWindowsPath(path.relative_to(program))}"
        if path.is_dir():
            cache = f"{place}\\__pycache__"
            lines += [f'Delete "{cache}\\*.pyc"', f'RMDir "{cache}"', f'RMDir "{place}"']
        else:
            lines.append(f'Delete "{place}"')
    return "\n".join(lines) + "\n"
