"""Build an installer into dist/, from pinned versions: python installer/build.py SYSTEM"""

import argparse
import hashlib
import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ENVIRONMENT = HERE.parent / "build" / "environment"
MOST_MB = 130


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("system", choices=["windows", "linux", "macos"])
    parser.add_argument("--out", type=Path, default=HERE.parent / "dist", metavar="DIR")
    parser.add_argument(
        "--gnu-licences",
        type=Path,
        default=Path("/usr/share/common-licenses"),
        metavar="DIR",
        help="a folder with the texts GPL-3 and LGPL-3, which Qt's packages lack",
    )
    parser.add_argument("--python-zip", type=Path, help="Windows: python.org's embeddable zip")
    parser.add_argument(
        "--trial",
        nargs="*",
        metavar="NAME==VERSION",
        help="Windows: accept any Python zip, change these pins, and name the files as a trial",
    )
    return parser.parse_args()


def _within_environment() -> int:
    """Run this script again, with the pinned packages."""
    python = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    pins = [f"--requirement={HERE / name}" for name in ("pins.txt", "tool-pins.txt")]
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", *pins], check=True)
    path = {**os.environ, "PYTHONPATH": str(HERE.parent)}
    return subprocess.call([python, "-m", "installer.build", *sys.argv[1:]], env=path)


def write_checksums(files: list[Path]) -> None:
    """Beside each file, a FILE.sha256 that `sha256sum --check` reads."""
    for path in files:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        path.with_name(f"{path.name}.sha256").write_bytes(f"{digest}  {path.name}\n".encode())


def main() -> int:
    """Build, and fail if a file is too large."""
    arguments = _arguments()
    if Path(sys.prefix).resolve() != ENVIRONMENT.resolve():
        return _within_environment()
    from installer import linux, macos, windows

    (out := arguments.out.resolve()).mkdir(parents=True, exist_ok=True)
    if arguments.system == "windows":
        built = windows.build(out, arguments.gnu_licences, arguments.python_zip, arguments.trial)
    else:
        built = (linux if arguments.system == "linux" else macos).build(out, arguments.gnu_licences)
    write_checksums(built)
    for path in built:
        print(f"{path.stat().st_size / 1e6:6.1f} MB  {path}")
    if any(path.stat().st_size >= MOST_MB * 1e6 for path in built):
        sys.exit(f"An installer must stay under {MOST_MB} MB.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
