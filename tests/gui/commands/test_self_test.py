import sys
from dataclasses import replace

from core.examples import known_values
from gui.commands import self_test


def test_the_self_test_fails_on_a_wrong_value(qapp, tmp_path, monkeypatch):
    monkeypatch.setattr(self_test, "CHECKS", [replace(known_values.CHECKS[0], expected=0.9)])
    monkeypatch.setattr(self_test, "FORMATS", {})  # the test of its launch writes them all
    monkeypatch.setattr(self_test, "share_python", lambda _: None)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    assert self_test.run_self_test(tmp_path) == 1
    lines = (tmp_path / "self-test.txt").read_text(encoding="utf-8").splitlines()
    assert [line[:15] for line in lines if line.startswith("FAILED")] == ["FAILED Bullfrog"]
