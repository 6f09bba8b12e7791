import os
import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from installer import bootstrap, parts, windows
from installer.files import user_path
from tests.support.helpers import ROOT


def test_the_start_page_waits_for_no_large_library():
    script = "import sys, gui.commands.open_window; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert "PySide6" in loaded
    assert not {"pandas", "scipy", "pyqtgraph"} & set(loaded)


def test_the_installers_pin_every_dependency_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for each in map(Requirement, project["dependencies"]):
        assert parts.pins()[each.name.lower()] in each.specifier


def test_the_windows_build_refuses_another_python(tmp_path):
    (tmp_path / "python.zip").write_bytes(b"not it")
    with pytest.raises(SystemExit, match="checksum differs"):
        windows.build(tmp_path, tmp_path, tmp_path / "python.zip", None)


def test_the_users_path_keeps_its_other_folders():
    assert user_path.changed(r"%A%\x;C:\P\bin;y", r"c:\p\bin", True) == r"%A%\x;y;c:\p\bin"
    assert user_path.changed(r"%A%\x;C:\P\bin", r"C:\P\bin", False) == r"%A%\x"


def test_help_loads_neither_qt_nor_scipy():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", ROOT / "main.py", "--help"],
        capture_output=True,
        text=True,
    )
    assert "demo" in run.stdout
    assert "core.commands.cli" in run.stderr
    assert not any(name in run.stderr for name in ("PySide6", "scipy", "numpy"))


def test_an_installed_wheel_works_away_from_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "tests")
    )
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
    ]
    subprocess.run([*pip, "--target", site, source], check=True)
    shutil.rmtree(source)
    script = (
        "import main, resources, gui.window.main_window; main.main(['demo', '--out', 'out']);"
        "from core.help import manual;"
        "assert manual.topics() and any(resources.MANUAL.glob('*/*.png'));"
        "print(resources.ICONS / 'pondwise.svg', (resources.ICONS / 'pondwise.svg').exists())"
    )
    environment = {**os.environ, "PYTHONPATH": str(site), "PYTHONUTF8": "1"}
    out = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, encoding="utf-8"
    )
    assert "1,429" in out
    assert out.splitlines()[-1] == f"{site / 'resources' / 'icons' / 'pondwise.svg'} True"


def test_missing_libraries_are_named_with_their_command(monkeypatch):
    monkeypatch.setattr(bootstrap, "_administrator_prefix", lambda: None)
    monkeypatch.setattr(shutil, "which", lambda _: "apt-get")
    with pytest.raises(SystemExit, match="sudo apt-get install -y libnowhere1"):
        bootstrap.ensure_libraries({"libnowhere.so.1": "libnowhere1"})


def test_without_a_display_run_gives_the_demo(monkeypatch, capsys):
    calls = []
    monkeypatch.setattr(bootstrap, "has_display", lambda: False)
    monkeypatch.setattr(bootstrap, "ensure_environment", lambda tools: None)
    monkeypatch.setattr(subprocess, "call", calls.append)
    bootstrap.run([])
    assert "no display" in capsys.readouterr().out
    assert calls[0][2] == "demo"
