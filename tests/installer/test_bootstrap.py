import shutil
import subprocess

import pytest

from installer import bootstrap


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
