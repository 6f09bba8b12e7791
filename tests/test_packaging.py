import ast
import os
import shutil
import subprocess
import sys

import pytest

from installer import bootstrap
from tests.helpers import ROOT


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_core_never_imports_qt_or_the_window():
    found = {name.split(".")[0] for path in (ROOT / "core").rglob("*.py") for name in imports(path)}
    assert "numpy" in found
    assert not found & {"PySide6", "pyqtgraph", "gui"}


def test_help_loads_neither_qt_nor_scipy():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", ROOT / "main.py", "--help"],
        capture_output=True,
        text=True,
    )
    assert "demo" in run.stdout
    assert "core.cli" in run.stderr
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
        "import main, resources, gui.window; main.main(['demo', '--out', 'out']);"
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
